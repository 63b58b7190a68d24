package org.ngfa.cli.internal.backend;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** Reads and fits in this process, and says early if its heap is too small for that. */
public final class LocalBackend implements FitBackend {
    private final BiFunction<List<ViewSource>, ReadOptions, LoadedViews> reader;
    private final Function<Dataset, String> checksum;

    public LocalBackend() {
        this(ViewReader::read, CheckpointFile::checksum);
    }

    /** For views that are read in another way, and have a checksum of their own. */
    public LocalBackend(
            BiFunction<List<ViewSource>, ReadOptions, LoadedViews> reader, Function<Dataset, String> checksum) {
        this.reader = reader;
        this.checksum = checksum;
    }

    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        FitInput input = Heap.within(
                () -> FitMemory.enoughFor(views),
                () -> FitInput.of(reader.apply(views, options), options, new Analysis(method), settings));
        FitMemory memory = FitMemory.of(input.data(), settings);
        Heap.require(memory.least(), memory.enough());
        return new LocalJob(input, method, settings, memory.enough(), checksum);
    }

    private record LocalJob(
            FitInput input, Method method, Settings settings, long bytes, Function<Dataset, String> digest)
            implements Job {
        @Override
        public List<String> samples() {
            return input.data().samples();
        }

        @Override
        public List<String> notices() {
            return input.notices();
        }

        @Override
        public List<String> warnings() {
            return input.warnings();
        }

        @Override
        public List<String> choices() {
            return input.choices();
        }

        @Override
        public Annotations annotations() {
            return input.data().annotations();
        }

        @Override
        public Job withAnnotations(Annotations known) {
            return new LocalJob(input.withAnnotations(known), method, settings, bytes, digest);
        }

        @Override
        public List<Provenance.Input> inputs() {
            return input.inputs();
        }

        @Override
        public String checksum() {
            // The files' likelihoods are not among the settings that a checkpoint is tied to.
            return digest.apply(input.data())
                    + (input.settings().equals(settings) ? "" : input.settings().toString());
        }

        @Override
        public FittedModel fit(FitContext context, Analysis.Listener listener) {
            return Heap.within(
                    () -> bytes,
                    () -> input.preparation()
                            .keptIn(new Analysis(method, listener).fit(input.data(), input.settings(), context)));
        }
    }
}
