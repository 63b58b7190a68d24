package org.ngfa.spark.internal.read;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.join.ViewJoiner;
import org.ngfa.io.table.internal.piece.SplitTextTable;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.spark.internal.cluster.Tuning;

/** Views that executors have read and hold. The driver knows their names, their shapes and how their samples join. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
public final class ClusterViews {
    private final JavaSparkContext spark;
    private final long pieceBytes;
    private final Broadcast<SerializableConfiguration> hadoop;
    private final ViewJoiner joining = new ViewJoiner();
    private final List<ClusterView> tables = new ArrayList<>();
    private final List<ReadFindings> readings = new ArrayList<>();
    private final ReadLog log = new ReadLog();
    private final Map<String, Provenance.Input> inputs = new LinkedHashMap<>();
    private final MessageDigest digest = FileScan.newDigest();
    private final Dataset outline;
    private final String checksum;

    /** Reads the views, or refuses them as a local fit would. */
    public ClusterViews(
            JavaSparkContext spark, Tuning tuning, Locations locations, List<ViewSource> sources, ReadOptions options) {
        this.spark = spark;
        this.pieceBytes = tuning.pieceBytes();
        this.hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        for (ViewSource source : sources) {
            Map<String, String> chosen = options.with(source.options()).asMap();
            read(source, locations.name(source), chosen).forEach((name, table) -> {
                joining.add(name, table.outline(), ReadSettings.parse(chosen).matching());
                tables.add(table);
                note(name + chosen);
            });
        }
        outline = joining.join(Map.of(), true, log);
        checksum = HexFormat.of().formatHex(digest.digest());
    }

    /** The joined views, with zeros in the place of their cells. */
    public Dataset outline() {
        return outline;
    }

    /** In the order of the outline's views. */
    public List<ClusterView> tables() {
        return List.copyOf(tables);
    }

    public List<String> notices() {
        return log.notices();
    }

    public List<String> warnings() {
        return log.warnings();
    }

    public List<Provenance.Input> inputs() {
        return List.copyOf(inputs.values());
    }

    /** Covers the files' bytes, the options of reading and the views' names. */
    public String checksum() {
        return checksum;
    }

    /** Frees the executors' copy of the unscaled cells. The tables stay usable, by reading the files again. */
    public void release() {
        readings.forEach(ReadFindings::release);
    }

    private Map<String, ClusterView> read(ViewSource source, String place, Map<String, String> options) {
        List<StoredFile> files = Locations.files(place, hadoop);
        StoredFile first = files.get(0);
        boolean parquet = first.startsWith(ParquetPieces.MAGIC);
        String stem = ViewJoiner.stem(source.file()).replaceFirst("(?i)(?<=.)\\.parquet$", "");
        List<FileScan> scans = List.of();
        try {
            PieceFormat format = parquet ? new ParquetPieces(first, options) : new TextPieces(files, options);
            scans = scan(files, !parquet);
            return Map.of(source.name().orElse(stem), inPieces(format, scans, place, ReadSettings.parse(options)));
        } catch (SplitTextTable.Indivisible whole) {
            if (files.size() > 1) {
                throw new InputException(place + " has several files, so each must be Parquet or a wide table of text"
                        + " without a row of totals. If they are, give their --encoding and --decimal.");
            }
            if (scans.isEmpty()) {
                scan(files, false);
            }
            ReadFindings reading =
                    WholeFile.read(spark, first, options, source.name().orElse(null), stem);
            readings.add(reading);
            return WholeFile.tables(reading, first.name(), log);
        }
    }

    private List<FileScan> scan(List<StoredFile> files, boolean text) {
        long bytes = pieceBytes;
        List<FileScan> scans = spark.parallelize(files, files.size())
                .map(file -> FileScan.of(file, bytes, text))
                .collect();
        for (int i = 0; i < files.size(); i++) {
            String name = files.get(i).name();
            inputs.putIfAbsent(name, new Provenance.Input(name, scans.get(i).sha256()));
            note(scans.get(i).sha256());
        }
        return scans;
    }

    private ClusterView inPieces(PieceFormat format, List<FileScan> scans, String place, ReadSettings settings) {
        List<FilePiece> pieces =
                scans.stream().flatMap(scan -> format.pieces(scan).stream()).toList();
        PieceFormat.Opener opener = format.opener();
        ReadFindings reading = new ReadFindings(spark.parallelize(pieces, pieces.size())
                .mapPartitionsWithIndex((index, one) -> RowBatches.of(index, () -> opener.open(one.next())), false));
        readings.add(reading);
        ReadLog said = new ReadLog();
        reading.replay(said, finding -> {
            if (finding instanceof ReadFinding.Summary rows) {
                for (int row = 0; row < rows.names().size(); row++) {
                    format.takeName(
                            pieces.get(rows.piece()).file(), rows.names().get(row), rows.lines()[row]);
                }
            }
        });
        ParsedView view = format.outline(place, reading.rows(0, pieces.size()), log);
        // Every piece notes its first number with a separator of thousands; the file's first is enough.
        said.notices().stream().limit(1).forEach(log::notice);
        return reading.table(view, 0, pieces.size(), settings.samplesInColumns());
    }

    private void note(String text) {
        digest.update((text + "\0").getBytes(StandardCharsets.UTF_8));
    }
}
