package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.TreeMap;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.plan.Cell;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.Plan;
import org.ngfa.io.internal.files.AtomicFile;

/**
 * Finished cells, one file each. A file's name is a digest of all that decides the result, so a stale cell is never
 * even looked at.
 */
public final class CellStore {
    private static final String FORMAT = "ngfa-cell 1 ";

    private final Path folder;
    private final Plan plan;
    private final String code;

    /** The cells of {@code plan}, as run by the code with digest {@code code}. */
    public CellStore(Path folder, Plan plan, String code) {
        this.folder = folder;
        this.plan = plan;
        this.code = code;
    }

    /** The stored result, unless it is absent, damaged, or lacks a metric that is now asked for. */
    public Optional<CellResult> find(Cell cell) {
        String[] lines;
        try {
            lines = Files.readString(file(cell)).split("\n", 2);
        } catch (IOException absent) {
            return Optional.empty();
        }
        if (lines.length < 2 || !lines[0].equals(header(cell, lines[1]))) {
            return Optional.empty();
        }
        return Optional.of(Json.read(lines[1], CellResult.class))
                .filter(result -> result.asked().containsAll(plan.metricNames()));
    }

    /** Stores a cell's result, given as the text that a worker returned. */
    public void keep(Cell cell, String result) {
        AtomicFile.write(
                file(cell), out -> out.write((header(cell, result) + "\n" + result).getBytes(StandardCharsets.UTF_8)));
    }

    private String header(Cell cell, String result) {
        return FORMAT + Digests.of(key(cell), result);
    }

    private Path file(Cell cell) {
        return folder.resolve(key(cell).substring(0, 32) + ".cell");
    }

    private String key(Cell cell) {
        MethodPlan method = cell.method();
        return Digests.of(
                code,
                plan.seed(),
                plan.threadsPerFit(),
                cell.data().fingerprint(),
                method.label(),
                method.name(),
                new TreeMap<>(method.settings().asMap()),
                method.fillsMissing(),
                cell.repeat());
    }
}
