package org.ngfa.io.table.internal.omics;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;

/** A Matrix Market file, with the lists of barcodes and features that 10x Genomics and GEO put beside it. */
public final class MatrixMarketFormat implements ViewFormat {
    private static final String BANNER = "%%MatrixMarket";
    private static final int MOST_TYPES = 12;
    private static final String ENDING = "\\.mtx(\\.(gz|bz2|xz|zst))?";

    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        return file.start().regionMatches(true, 0, BANNER, 0, BANNER.length());
    }

    @Override
    public Optional<Path> mainFileOf(Path folder) {
        List<Path> matrices = matricesIn(folder);
        if (matrices.isEmpty()) {
            // Cell Ranger 2 makes a folder for each genome.
            List<Path> genomes = list(folder).stream()
                    .filter(inner ->
                            Files.isDirectory(inner) && !matricesIn(inner).isEmpty())
                    .toList();
            return theOnly(genomes, folder, "folders with a matrix, such as one for each genome")
                    .flatMap(this::mainFileOf);
        }
        return existing(folder.resolve("matrix.mtx")).or(() -> theOnly(matrices, folder, "matrices"));
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        ViewRequest request = new ViewRequest(file.name(), viewName, settings.sheet(), log);
        List<Path> beside = siblings(file.path());
        Optional<Path> samples = MatrixLists.SAMPLES.of(file.path(), beside);
        Optional<Path> features = MatrixLists.FEATURES.of(file.path(), beside);
        if (samples.isPresent() != features.isPresent()) {
            throw new InputException(file.name() + " has "
                    + samples.or(() -> features).orElseThrow().getFileName()
                    + " beside it, but no "
                    + (samples.isEmpty() ? MatrixLists.SAMPLES : MatrixLists.FEATURES).usualName()
                    + ". Put both lists in its folder, with the same start to their names.");
        }
        try (InputStream in = file.stream()) {
            MatrixMarketFile market = new MatrixMarketFile(file, in, log);
            return samples.isEmpty()
                    ? List.of(withoutNames(market.matrix(settings.samplesInColumns()), request))
                    : withNames(market, file.companion(samples.get()), file.companion(features.orElseThrow()), request);
        }
    }

    private static ParsedView withoutNames(StoredMatrix matrix, ViewRequest request) {
        NamedMatrix.checkShape(request.origin(), matrix.samples(), matrix.features());
        request.log()
                .warn(request.file() + " has no barcodes.tsv and features.tsv beside it, and was read as "
                        + matrix.samples() + " samples x " + matrix.features()
                        + " features. If it is the other way round, change --samples-in (rows or columns).");
        return request.whole(new NamedMatrix(
                        request.origin(),
                        matrix,
                        Spelling.numbered("sample", matrix.samples()),
                        Spelling.numbered("feature", matrix.features())))
                .with(ParsedView.Trait.UNNAMED_SAMPLES)
                .with(ParsedView.Trait.UNNAMED_FEATURES);
    }

    private static List<ParsedView> withNames(
            MatrixMarketFile market, InputFile sampleList, InputFile featureList, ViewRequest request) {
        NamedMatrix.checkShape(request.origin(), market.columns(), market.rows());
        List<String> samples =
                lines(sampleList).stream().map(fields -> fields.get(0)).toList();
        List<List<String>> features = lines(featureList);
        boolean peaks = features.stream().allMatch(MatrixMarketFormat::isPeak);
        List<String> names =
                features.stream().map(fields -> featureName(fields, peaks)).toList();
        List<String> types = SampleNames.tidy(features.stream()
                .map(fields -> peaks || fields.size() < 3 ? "" : fields.get(2))
                .toList());
        if (types.stream().distinct().count() > MOST_TYPES) {
            request.log()
                    .notice(featureList.name()
                            + ": the third column has too many values to be the features' types, and was left out.");
            types = Collections.nCopies(types.size(), "");
        }
        if ((long) samples.size() + names.size() > market.rows() + market.columns()) {
            throw new InputException(sampleList.name() + " and " + featureList.name() + " have " + samples.size()
                    + " and " + names.size() + " lines, but the matrix beside them is " + market.rows() + " x "
                    + market.columns() + ". If a list has a header, remove it.");
        }
        boolean samplesInRows = market.rows() == samples.size()
                && market.columns() == names.size()
                && market.rows() != market.columns();
        NamedMatrix matrix = new NamedMatrix(
                request.origin(),
                market.matrix(!samplesInRows),
                SampleNames.of(samples, Origin.of(sampleList.name()), request.log()),
                SampleNames.tidy(names));
        return request.byType(matrix, types);
    }

    /** A feature's line holds its id, its name and its type; a peak's line its chromosome, start and end. */
    private static String featureName(List<String> fields, boolean peak) {
        if (peak) {
            return fields.get(0) + ":" + fields.get(1) + "-" + fields.get(2);
        }
        return fields.get(fields.size() > 1 && !fields.get(1).isEmpty() ? 1 : 0);
    }

    private static boolean isPeak(List<String> fields) {
        return fields.size() >= 3
                && fields.get(1).matches("\\d+")
                && fields.get(2).matches("\\d+");
    }

    private static List<List<String>> lines(InputFile file) {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(file.stream(), StandardCharsets.UTF_8))) {
            List<List<String>> lines = new ArrayList<>();
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (!line.isBlank()) {
                    lines.add(Stream.of(line.replace("\uFEFF", "").split("\t", -1))
                            .map(MatrixMarketFormat::unquoted)
                            .toList());
                }
            }
            return lines;
        } catch (IOException unreadable) {
            throw file.refusal(unreadable);
        }
    }

    private static String unquoted(String field) {
        boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
        return (quoted ? field.substring(1, field.length() - 1) : field).strip();
    }

    private static Optional<Path> existing(Path plain) {
        return Stream.of(plain.resolveSibling(plain.getFileName() + ".gz"), plain)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Optional<Path> theOnly(List<Path> found, Path folder, String kind) {
        if (found.size() > 1) {
            throw new InputException(folder + " holds several " + kind + ": "
                    + Origin.some(found.stream()
                            .map(path -> String.valueOf(path.getFileName()))
                            .toList())
                    + ". Give one of them, as in " + found.get(0) + ".");
        }
        return found.stream().findFirst();
    }

    private static List<Path> matricesIn(Path folder) {
        return list(folder).stream()
                .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*" + ENDING))
                .toList();
    }

    private static List<Path> siblings(Path file) {
        return list(Objects.requireNonNull(file.toAbsolutePath().getParent())).stream()
                .map(other -> file.resolveSibling(String.valueOf(other.getFileName())))
                .toList();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException unreadable) {
            throw InputFile.refusal(folder.toString(), unreadable);
        }
    }
}
