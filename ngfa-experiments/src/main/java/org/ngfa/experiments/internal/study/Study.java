package org.ngfa.experiments.internal.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.text.Spelling;
import org.ngfa.experiments.internal.plan.Cell;
import org.ngfa.experiments.internal.plan.Plan;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.run.CellName;
import org.ngfa.experiments.internal.run.CellResult;
import org.ngfa.experiments.internal.run.CellStore;
import org.ngfa.experiments.internal.run.Collation;
import org.ngfa.experiments.internal.run.Json;
import org.ngfa.experiments.internal.run.StudyFiles;
import org.ngfa.io.internal.files.ResultFolder;

/** A config that has passed every check and is ready to run. */
public final class Study {
    private static final String CELLS = "cells";

    private final Plan plan;
    private final Path config;
    private final String code;

    /** What another process needs to run cells of this study. */
    record Description(String version, String config, String data) {}

    Study(Plan plan, Path config, String code) {
        this.plan = plan;
        this.config = config;
        this.code = code;
    }

    /** The config's name. */
    public String name() {
        return plan.name();
    }

    /** The number of cells: data sets × methods × repeats. */
    public int cells() {
        return plan.cells().size();
    }

    /** Sentences for the user on what was skipped or assumed in reading the data. */
    public List<String> notices() {
        return plan.datasets().stream()
                .flatMap(data -> data.notices().stream().map(notice -> data.name() + ": " + notice))
                .toList();
    }

    /** An executor that keeps at most this many cores of this machine busy. Their number changes no result. */
    public CellExecutor onThreads(int threads) {
        int perFit = Math.min(
                plan.threadsPerFit(), FitContext.defaults().withThreads(threads).threads());
        return new ThreadExecutor(new CellWorker(plan, perFit), threads / perFit);
    }

    /**
     * Runs the cells that {@code out} does not hold yet, storing each at once, and then writes the tables and the
     * report. A cell that fails is among the results' failures, and is tried again by the next run.
     *
     * @param force whether the results of another config, other data or other code may be replaced
     * @throws InputException if the folder cannot be used
     */
    public StudyResults run(Path out, boolean force, CellExecutor executor, StudyListener listener) {
        try (ResultFolder folder =
                ResultFolder.open(out, StudyFiles.NAMES, force || StudyFiles.areOf(out, plan, code))) {
            folder.protect(
                    Stream.concat(Stream.of(config), plan.datasets().stream().flatMap(data -> data.files().stream()))
                            .toList());
            Path cells = out.resolve(CELLS);
            if (Files.exists(cells) && !Files.isDirectory(cells)) {
                throw new InputException("'" + cells + "' is in the way. Move it, or choose another --out.");
            }
            StudyResults results = Collation.of(plan, complete(new CellStore(cells, plan, code), executor, listener));
            StudyFiles.write(folder.staging(), results, plan, code);
            folder.commit(StudyFiles.RESULTS);
            return results;
        }
    }

    private Map<CellName, CellResult> complete(CellStore store, CellExecutor executor, StudyListener listener) {
        Map<CellName, CellResult> results = new HashMap<>();
        Map<String, Cell> left = new LinkedHashMap<>();
        for (Cell cell : plan.cells()) {
            store.find(cell)
                    .ifPresentOrElse(
                            stored -> results.put(CellName.of(cell), stored),
                            () -> left.put(Json.write(CellName.of(cell)), cell));
        }
        listener.started(results.size(), left.size());
        String description =
                Json.write(new Description(Provenance.currentVersion(), plan.resolved(), plan.dataFingerprint()));
        executor.execute(description, List.copyOf(left.keySet()), (work, text) -> {
            CellResult result = Json.read(text, CellResult.class);
            synchronized (results) {
                // A cluster may run a cell twice.
                Cell cell = left.remove(work);
                if (cell != null) {
                    if (!result.hasFailed()) {
                        store.keep(cell, text);
                    }
                    results.put(CellName.of(cell), result);
                    listener.finished(
                            result.hasFailed()
                                    ? Optional.of(cell.describe() + " failed: " + result.failure())
                                    : Optional.empty());
                }
            }
        });
        synchronized (results) {
            if (!left.isEmpty()) {
                throw new IllegalStateException(
                        "The executor left " + Spelling.count(left.size(), "cell") + " undone.");
            }
            return results;
        }
    }
}
