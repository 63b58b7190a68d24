package org.ngfa.cli.internal.backend;

import java.util.List;
import java.util.function.Supplier;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** Reads and fits in this process, and says early if its heap is too small for that. */
public final class LocalBackend implements FitBackend {
    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        FitInput input = prepare(views, () -> ViewReader.read(views, options), options, method, settings);
        return job(input, () -> CheckpointFile.checksum(input.data()), method, settings);
    }

    /** Prepares and checks views, in whichever way they are read. */
    public static FitInput prepare(
            List<ViewSource> views,
            Supplier<LoadedViews> reader,
            ReadOptions options,
            Method method,
            Settings settings) {
        return Heap.within(
                () -> FitMemory.enoughFor(views),
                () -> FitInput.of(reader.get(), options, new Analysis(method), settings));
    }

    /** The fit of prepared views in this process. */
    public static Job job(FitInput input, Supplier<String> checksum, Method method, Settings settings) {
        FitMemory memory = FitMemory.of(input.data(), settings);
        Heap.require(memory.least(), memory.enough());
        // The files' likelihoods are not among the settings that a checkpoint is tied to.
        String likelihoods =
                input.settings().equals(settings) ? "" : input.settings().toString();
        Fitter fitter = (data, context, listener) -> Heap.within(
                memory::enough,
                () -> input.preparation().keptIn(new Analysis(method, listener).fit(data, input.settings(), context)));
        return new Job(
                input,
                () -> checksum.get() + likelihoods,
                Heap.caution(memory.comfortable(), memory.enough()).stream().toList(),
                fitter);
    }
}
