package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.internal.files.Checksums;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.ViewFile;
import org.ngfa.io.table.internal.join.ViewJoiner;
import org.ngfa.io.table.internal.piece.SplitTable;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.typed.SeekableFile;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.Tuning;

/**
 * The views of a fit, and how their samples join. The driver reads small files, and formats that cannot be cut. The
 * executors read and hold the rest, of which the driver knows the names and shapes.
 */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
public final class ClusterViews {
    /** The most entries that a byte of a packed file is taken to hold. In text an entry takes two bytes or more. */
    private static final int ENTRIES_PER_PACKED_BYTE = 8;

    private final JavaSparkContext spark;
    private final long pieceBytes;
    private final Broadcast<SerializableConfiguration> hadoop;
    private final Map<String, ParsedView> onDriver = new HashMap<>();
    private final Map<String, ClusterView> onExecutors = new HashMap<>();
    private final List<ReadFindings> readings = new ArrayList<>();
    private final ReadLog log = new ReadLog();
    private final Map<String, Provenance.Input> inputs = new LinkedHashMap<>();
    private final MessageDigest digest = Checksums.sha256();
    private final LoadedViews outline;
    private final String checksum;
    private long roomOnDriver;

    /** Reads the views, or refuses them as a local fit would. */
    public ClusterViews(Cluster cluster, List<ViewSource> sources, ReadOptions options) {
        this.pieceBytes = cluster.tuning().pieceBytes();
        this.roomOnDriver = Math.min(cluster.tuning().driverEntries(), Tuning.MOST_SCREENED);
        this.spark = cluster.context();
        this.hadoop = cluster.sharedHadoop();
        ViewJoiner joining = new ViewJoiner();
        Map<String, ViewSource> sourceOf = new HashMap<>();
        for (ViewSource source : sources) {
            Map<String, String> chosen = options.with(source.options()).asMap();
            ReadSettings settings = ReadSettings.parse(chosen);
            read(source, settings, chosen).forEach((name, view) -> {
                joining.add(name, view, settings);
                sourceOf.put(name, source);
                note(name + chosen);
            });
        }
        Dataset joined = joining.join(Map.of(), true, log);
        joining.sampleMaps().forEach(input -> inputs.putIfAbsent(input.file(), input));
        outline = new LoadedViews(
                joined,
                log.notices(),
                List.copyOf(inputs.values()),
                log.warnings(),
                sourceOf,
                joining.autoLikelihood());
        checksum = HexFormat.of().formatHex(digest.digest());
    }

    /** The joined views, with zeros in the place of the entries that the executors hold. */
    public LoadedViews outline() {
        return outline;
    }

    /** All entries, the zeros of sparse views too. */
    public long entries() {
        return outline.dataset().views().stream()
                .mapToLong(
                        view -> (long) view.samples().size() * view.features().size())
                .sum();
    }

    /** The entries that the driver would hold if it had all views. */
    public long storedEntries() {
        return outline.dataset().views().stream().mapToLong(DriverRows::stored).sum();
    }

    /** The outline, in which a view on the executors is one entry that calls for the same likelihood as all of them. */
    public LoadedViews typicalEntries() {
        return withViewsOfExecutors(DriverRows::typical);
    }

    /** All views on the driver. */
    public LoadedViews gathered() {
        LoadedViews all = withViewsOfExecutors(DriverRows::gather);
        release();
        return all;
    }

    /** Some samples of the outline, with their real entries, on the driver. */
    public Dataset gathered(Dataset part) {
        return part.withViews(part.views().stream()
                .map(view -> onDriver.containsKey(view.name()) ? view : DriverRows.gather(rowsOf(view), view))
                .toList());
    }

    /** The outline, or some of its samples, on the executors, view by view. */
    public List<ClusterView> spread(Dataset part) {
        onDriver.forEach((name, view) -> onExecutors.computeIfAbsent(name, absent -> DriverRows.spread(spark, view)));
        return part.views().stream().map(this::rowsOf).toList();
    }

    /** Covers the files' bytes, the options of reading and the views' names. */
    public String checksum() {
        return checksum;
    }

    /** Frees the executors' copy of the unscaled entries. The views stay usable, by reading the files again. */
    public void release() {
        readings.forEach(ReadFindings::release);
    }

    private ClusterView rowsOf(View part) {
        List<String> all = outline.dataset().views().stream()
                .filter(view -> view.name().equals(part.name()))
                .findFirst()
                .orElseThrow()
                .samples();
        Set<String> wanted = Set.copyOf(part.samples());
        return Objects.requireNonNull(onExecutors.get(part.name()))
                .selectSamples(Vectors.where(all.size(), row -> wanted.contains(all.get(row))));
    }

    private LoadedViews withViewsOfExecutors(BiFunction<ClusterView, View, View> fetch) {
        List<View> views = new ArrayList<>();
        for (View view : outline.dataset().views()) {
            ClusterView elsewhere = onDriver.containsKey(view.name()) ? null : onExecutors.get(view.name());
            views.add(elsewhere == null ? view : fetch.apply(elsewhere, view));
        }
        return new LoadedViews(
                outline.dataset().withViews(views),
                outline.notices(),
                outline.inputs(),
                outline.warnings(),
                outline.sources(),
                outline.autoLikelihood());
    }

    private Map<String, ParsedView> read(ViewSource source, ReadSettings settings, Map<String, String> options) {
        Path place = Locations.resolved(source.file(), hadoop.value().value());
        Path main = Files.isDirectory(place) ? ViewFile.mainFileOf(place).orElse(place) : place;
        if (Files.isRegularFile(main)) {
            try (InputFile file = InputFile.open(main)) {
                ViewFile reader = new ViewFile(file, settings);
                if (isForDriver(file, reader)) {
                    return readOnDriver(source, file, reader);
                }
            } catch (IOException unreadable) {
                throw InputFile.refusal(main.toString(), unreadable);
            }
        }
        Map<String, ParsedView> outlines = new LinkedHashMap<>();
        readOnExecutors(source, options).forEach((name, view) -> {
            onExecutors.put(name, view);
            outlines.put(name, view.outline());
        });
        return outlines;
    }

    private boolean isForDriver(InputFile file, ViewFile reader) throws IOException {
        long bytes = Files.size(file.path());
        boolean plain = file.format() == FileKind.TEXT && !file.isPacked();
        return (plain ? bytes / 2 : bytes * ENTRIES_PER_PACKED_BYTE) < roomOnDriver
                || (file.format() != FileKind.MAT && reader.hasOwnFormat());
    }

    private Map<String, ParsedView> readOnDriver(ViewSource source, InputFile file, ViewFile reader) {
        Map<String, ParsedView> views = reader.read(source.name().orElse(null), ViewJoiner.stem(source.file()), log);
        for (Provenance.Input input : file.inputs()) {
            inputs.putIfAbsent(input.file(), input);
            note(input.sha256());
        }
        onDriver.putAll(views);
        roomOnDriver -= views.values().stream()
                .mapToLong(view -> DriverRows.stored(view.values()))
                .sum();
        return views;
    }

    private Map<String, ClusterView> readOnExecutors(ViewSource source, Map<String, String> options) {
        String place = source.file().toString();
        List<StoredFile> files = Locations.files(source.file(), hadoop);
        StoredFile first = files.get(0);
        boolean parquet = first.startsWith(ParquetPieces.MAGIC);
        String stem = ViewJoiner.stem(source.file());
        List<FileScan> scans = List.of();
        try {
            PieceFormat format = parquet ? new ParquetPieces(files, options) : new TextPieces(files, options);
            scans = scan(files, !parquet);
            return Map.of(source.name().orElse(stem), inPieces(format, scans, place, ReadSettings.parse(options)));
        } catch (SeekableFile.Unreachable failure) {
            throw InputFile.refusal(place, Objects.requireNonNull(failure.getCause()));
        } catch (SplitTable.Indivisible whole) {
            if (files.size() > 1) {
                throw new InputException(place + " has several files, so each must be a wide table, in Parquet or text."
                        + " Leave totals out with --drop, and use --keep for columns only."
                        + (parquet ? "" : " If that is so, give their --encoding and --decimal."));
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
