package org.ngfa.cli.internal.backend;

import java.util.List;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.core.Annotations;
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
    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        LoadedViews loaded = Heap.within(() -> FitMemory.enoughFor(views), () -> ViewReader.read(views, options));
        FitMemory memory = FitMemory.of(loaded.dataset(), settings);
        Heap.require(memory.least(), memory.enough());
        return new LocalJob(loaded, method, settings, memory.enough());
    }

    private record LocalJob(LoadedViews loaded, Method method, Settings settings, long bytes) implements Job {
        @Override
        public List<String> samples() {
            return loaded.dataset().samples();
        }

        @Override
        public List<String> notices() {
            return loaded.notices();
        }

        @Override
        public List<String> warnings() {
            return loaded.warnings();
        }

        @Override
        public Annotations annotations() {
            return loaded.dataset().annotations();
        }

        @Override
        public List<Provenance.Input> inputs() {
            return loaded.inputs();
        }

        @Override
        public String checksum() {
            return CheckpointFile.checksum(loaded.dataset());
        }

        @Override
        public FittedModel fit(FitContext context, Analysis.Listener listener) {
            return Heap.within(
                    () -> bytes, () -> new Analysis(method, listener).fit(loaded.dataset(), settings, context));
        }
    }
}
