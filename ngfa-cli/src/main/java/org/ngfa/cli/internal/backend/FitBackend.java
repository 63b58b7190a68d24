package org.ngfa.cli.internal.backend;

import java.util.List;
import org.ngfa.core.Annotations;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;

/** Reads views and fits them for {@code ngfa fit}: in this process, or wherever another binding takes the work. */
public interface FitBackend {
    /** Reads the views for a fit by this method and the resolved settings of its analysis, or refuses what it cannot fit. */
    Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings);

    /** Views that have been read and wait for their fit. */
    interface Job {
        /** Every sample that is in at least one view. */
        List<String> samples();

        /** Sentences for the user on what was skipped or assumed in reading. */
        List<String> notices();

        /** Those of the notices that are warnings. */
        List<String> warnings();

        /** Sentences on the likelihoods and the preparation. They are told, but are not among the model's warnings. */
        default List<String> choices() {
            return List.of();
        }

        /** What is known of the samples; at first, what the views' own files say. */
        Annotations annotations();

        /** The same job with other annotations, which the model's parts may use. */
        Job withAnnotations(Annotations known);

        /** The files that were read. */
        List<Provenance.Input> inputs();

        /** Text that differs whenever the data do. It ties a checkpoint to them. */
        String checksum();

        /** Does the fit, as an {@link Analysis} by the method. */
        FittedModel fit(FitContext context, Analysis.Listener listener);
    }
}
