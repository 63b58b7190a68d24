package org.ngfa.spark.internal.fit;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.fit.NamedLikelihood;
import org.ngfa.core.internal.fit.PreparedMethod;
import org.ngfa.core.internal.model.LikelihoodChoice;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.ForwardingMethod;
import org.ngfa.spark.internal.read.ClusterViews;

/**
 * A fit whose data stay on the executors, and is within the {@link SpreadLimits}.
 *
 * @param settings with each view's likelihood by name, never {@code auto}
 * @param choices says which likelihoods were chosen
 * @param notice tells the user what is left out
 * @param annotations what is known of the samples
 */
public record SpreadFit(
        Cluster cluster,
        ClusterViews read,
        Method method,
        Settings settings,
        List<String> choices,
        String notice,
        Annotations annotations)
        implements FitBackend.Job {
    @Override
    public List<String> samples() {
        return read.outline().dataset().samples();
    }

    @Override
    public List<String> notices() {
        return Stream.concat(read.outline().notices().stream(), Stream.of(notice))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return read.outline().warnings();
    }

    @Override
    public SpreadFit withAnnotations(Annotations known) {
        return new SpreadFit(cluster, read, method, settings, choices, notice, known);
    }

    @Override
    public List<Provenance.Input> inputs() {
        return read.outline().inputs();
    }

    @Override
    public String checksum() {
        return read.checksum();
    }

    @Override
    public FittedModel fit(FitContext context, Analysis.Listener listener) {
        Analysis analysis = new Analysis(new OnExecutors(this, context), listener);
        return analysis.fit(
                read.outline().dataset().withAnnotations(annotations),
                SpreadLimits.withoutSteps(analysis, settings),
                context);
    }

    /** Takes the entries from the executors, and only the annotations from the data set that it is given. */
    private static final class OnExecutors extends ForwardingMethod {
        private final SpreadFit job;
        private final FitContext unmarked;

        OnExecutors(SpreadFit job, FitContext unmarked) {
            super(job.method());
            this.job = job;
            this.unmarked = unmarked;
        }

        /** An analysis marks the checkpoints of sorted and screened data. These stay unmarked, so that it can tell. */
        @Override
        public FittedModel fit(Dataset outline, Settings settings, FitContext marked) {
            if (savedBytes(marked) != savedBytes(unmarked)) {
                throw new InputException("The checkpoint was made with the data on the driver. Give the driver as much"
                        + " memory as then, or leave out --resume to start afresh.");
            }
            PreparedMethod method = (PreparedMethod) job.method();
            List<NamedLikelihood> likelihoods = outline.views().stream()
                    .map(view -> method.likelihoodNamed(LikelihoodChoice.named(settings, view.name()), settings))
                    .toList();
            return job.cluster()
                    .run(() -> ClusterData.use(
                            job.cluster(),
                            job.read(),
                            outline,
                            likelihoods,
                            settings,
                            unmarked.threads(),
                            data -> method.fitPrepared(data, settings, unmarked)));
        }

        private static int savedBytes(FitContext context) {
            return context.checkpoints().saved().map(state -> state.length).orElse(0);
        }
    }
}
