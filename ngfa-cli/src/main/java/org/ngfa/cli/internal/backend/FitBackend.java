package org.ngfa.cli.internal.backend;

import java.util.List;
import java.util.function.Supplier;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;

/** Reads views and fits them for {@code ngfa fit}: in this process, or wherever another binding takes the work. */
public interface FitBackend {
    /** Reads the views for a fit by this method and the resolved settings of its analysis, or refuses what it cannot fit. */
    Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings);

    /**
     * Views that have been read and wait for their fit.
     *
     * @param checksum gives text that differs whenever the data do, which ties a checkpoint to them
     * @param cautions what the user should be warned of before the fit, and the model need not keep
     */
    record Job(FitInput input, Supplier<String> checksum, List<String> cautions, Fitter fitter) {}

    /** Does a job's fit, as an {@link Analysis} by the method. */
    @FunctionalInterface
    interface Fitter {
        /** Takes the job's own data, with all that is known of their samples. */
        FittedModel fit(Dataset annotated, FitContext context, Analysis.Listener listener);
    }
}
