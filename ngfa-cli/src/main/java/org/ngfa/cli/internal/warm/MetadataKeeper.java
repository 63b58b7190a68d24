package org.ngfa.cli.internal.warm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.LocalBackend;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;

/**
 * Fits in this process, and leaves the metadata in a folder as they were joined with the samples. A model does not hold
 * them, and the packages' plots must not join them a second time by other rules.
 */
record MetadataKeeper(Path folder) implements FitBackend {
    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        Job job = new LocalBackend().read(views, options, method, settings);
        return new Job(job.input(), job.checksum(), job.cautions(), (data, context, listener) -> {
            FittedModel model = job.fitter().fit(data, context, listener);
            try {
                PlotTables.writeMetadata(data.annotations(), model.samples(), folder);
            } catch (IOException unwritten) {
                throw new UncheckedIOException("Cannot keep the metadata: " + unwritten.getMessage() + ".", unwritten);
            }
            return model;
        });
    }
}
