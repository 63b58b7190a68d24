package org.ngfa.spark.internal.fit;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.FitInput;
import org.ngfa.cli.internal.backend.ViewTreatments;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.analysis.sampling.SampleOrder;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.inference.fit.FitSite;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedMethod;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.ForwardingMethod;
import org.ngfa.spark.internal.read.ClusterViews;

/**
 * A fit whose data stay on the executors, and is within the {@link SpreadLimits}.
 *
 * @param settings with each view's likelihood by name, never {@code auto}
 * @param preparation what is done to samples as they are fetched; nothing unless the fit is to some of them
 */
public record SpreadFit(
        Cluster cluster,
        ClusterViews read,
        Method method,
        Settings settings,
        SampleSizes sizes,
        Preparation preparation)
        implements FitBackend.Fitter {
    /** The job's data are the views' outline. {@code notice} tells the user what is left out. */
    public static FitBackend.Job job(
            Cluster cluster, ClusterViews read, Method method, ViewTreatments treatments, String notice) {
        LoadedViews outline = read.outline();
        Dataset names = outline.dataset();
        SampleSizes sizes = SpreadLimits.sizes(names, method, treatments.settings());
        boolean prepares = sizes.samplesTheFit()
                && !SpreadLimits.exceeded(names, treatments, method).isEmpty();
        Dataset taught = prepares
                ? cluster.run(() -> read.gathered(
                        names.selectSamples(new SampleOrder(names, FitContext.DEFAULT_SEED).first(sizes.ofFit()))))
                : names;
        Preparation preparation =
                Preparation.learn(taught, view -> prepares ? treatments.preparation(view) : Settings.defaults());
        FitInput input = new FitInput(
                prepares ? cutLike(names, preparation.apply(taught)) : names,
                preparation,
                treatments.settings(),
                outline.inputs(),
                Stream.of(outline.notices(), preparation.warnings(), List.of(notice))
                        .flatMap(List::stream)
                        .toList(),
                outline.warnings(),
                Stream.concat(treatments.notices().stream(), preparation.notices().stream())
                        .toList());
        return new FitBackend.Job(
                input,
                read::checksum,
                List.of(),
                new SpreadFit(cluster, read, method, input.settings(), sizes, preparation));
    }

    /** The outline with the features that some prepared samples have. */
    private static Dataset cutLike(Dataset outline, Dataset prepared) {
        return outline.withViews(IntStream.range(0, outline.views().size())
                .mapToObj(m -> outline.views()
                        .get(m)
                        .selectFeatures(NameMatch.places(
                                prepared.views().get(m).features(),
                                outline.views().get(m).features())))
                .toList());
    }

    @Override
    public FittedModel fit(Dataset outline, FitContext context, Analysis.Listener listener) {
        Analysis analysis = new Analysis(
                new OnExecutors(this, read.outline().dataset().withAnnotations(outline.annotations()), context),
                listener);
        FittedModel model =
                analysis.fit(outline, SpreadLimits.withoutSteps(analysis, settings, sizes, hasRefits()), context);
        read.release();
        return preparation.keptIn(model);
    }

    private boolean hasRefits() {
        return SpreadLimits.hasRefits(read.outline().dataset(), method, settings, sizes);
    }

    /** Takes the entries from the executors, and only the names and annotations from the data set that it is given. */
    private static final class OnExecutors extends ForwardingMethod implements FitSite {
        private final SpreadFit job;
        private final Dataset whole;
        private final FitContext unmarked;

        OnExecutors(SpreadFit job, Dataset whole, FitContext unmarked) {
            super(job.method());
            this.job = job;
            this.whole = whole;
            this.unmarked = unmarked;
        }

        @Override
        public boolean keepsEntries() {
            return true;
        }

        @Override
        public synchronized Dataset entries(Dataset outline, Set<String> samples) {
            return job.preparation().apply(job.cluster().run(() -> job.read().gathered(whole.selectSamples(samples))));
        }

        @Override
        public Method forEntries(Method method) {
            return job.method();
        }

        /** Refits take turns, so that the executors hold the tiles of one fit at a time. Only a single fit keeps checkpoints here. */
        @Override
        public synchronized FittedModel fit(Dataset outline, Settings settings, FitContext given) {
            if (!job.preparation().notices().isEmpty()) {
                throw new InputException(
                        "The checkpoint is of a fit without a transform. Leave out --resume to start afresh.");
            }
            FitContext context = given.checkpoints().equals(Checkpoints.NONE) ? given : ofFinalFit(given);
            PreparedMethod method = (PreparedMethod) job.method();
            List<NamedLikelihood> likelihoods = outline.views().stream()
                    .map(view -> method.likelihoodNamed(LikelihoodChoice.named(settings, view.name()), settings))
                    .toList();
            return job.cluster()
                    .run(() -> ClusterData.use(
                            job.cluster(), job.read(), outline, likelihoods, settings, context.threads(), data -> {
                                if (!job.hasRefits()) {
                                    job.read().release();
                                }
                                return method.fitPrepared(data, settings, context);
                            }));
        }

        /** An analysis marks the checkpoints of sorted and screened data. These stay unmarked, so that it can tell. */
        private FitContext ofFinalFit(FitContext marked) {
            if (savedBytes(marked) != savedBytes(unmarked)) {
                throw new InputException("The checkpoint was made with the data on the driver. Give the driver as much"
                        + " memory as then, or leave out --resume to start afresh.");
            }
            return unmarked;
        }

        private static int savedBytes(FitContext context) {
            return context.checkpoints().saved().map(state -> state.length).orElse(0);
        }
    }
}
