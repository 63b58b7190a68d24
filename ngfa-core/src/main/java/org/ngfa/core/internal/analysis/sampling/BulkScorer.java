package org.ngfa.core.internal.analysis.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.internal.analysis.predict.GaussianPredictor;
import org.ngfa.core.internal.analysis.predict.NewSamplePrior;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.inference.fit.Precision;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Scores very many samples under a model with the standard prior on its scores. It finds the posterior that a {@link Prediction}
 * finds, but expands the entry likelihoods of a whole block of samples at once, on the kernels of the fit.
 */
public final class BulkScorer {
    /** The name of the samples' log size factors among a likelihood's attributes. */
    static final String LOG_SIZE = "log-size-factor";

    /** The samples of a block share the work on the loadings, and their tiles take a few megabytes. */
    private static final int BLOCK = 2048;

    /** The entries of about so many are fetched at once. */
    private static final double BATCH_ENTRIES = 4e7;

    final FittedModel model;
    final NewSamplePrior prior;

    /** By the view's place in the model; each view is in one of the two. */
    final SortedMap<Integer, GaussianPredictor> gaussian = new TreeMap<>();

    final SortedMap<Integer, ExpandedView> expanded = new TreeMap<>();

    /** For each view, feature × covariate. */
    final List<Matrix> effects = new ArrayList<>();

    /**
     * What is found of each sample.
     *
     * @param own view × sample: the noise factor in a Gaussian view, and else the log size factor
     * @param observed view × sample: the number of entries
     * @param misfit how far the sample's most surprising entries lie from the fit; 0 unless it was asked for
     */
    @SuppressWarnings("ArrayRecordComponent") // Filled by the blocks, and never changed afterwards.
    public record Scores(
            int factors, double[] means, double[] variances, double[][] own, double[][] observed, double[] misfit) {
        public Estimate estimate() {
            return new Estimate(
                    Matrix.generate(misfit.length, factors, (n, k) -> means[n * factors + k]),
                    Matrix.generate(misfit.length, factors, (n, k) -> variances[n * factors + k]));
        }
    }

    /** The likelihoods are the model's, by name. */
    public BulkScorer(FittedModel model, Map<String, EntryLikelihood> likelihoods) {
        this.model = model;
        this.prior = NewSamplePrior.like(model.scores().mean().toArray(), model.factors());
        // No sum over samples is compared here, so counts of any size can have single precision.
        boolean single = !Precision.isDouble(model.provenance().settings());
        for (FittedView view : model.views()) {
            int place = effects.size();
            effects.add(Effects.of(model)
                    .map(all -> all.screened(view.name()))
                    .orElse(Matrix.of(new double[view.features().size()][0])));
            EntryLikelihood likelihood = likelihoods.get(model.likelihood(view.name()));
            if (likelihood == null) {
                gaussian.put(
                        place,
                        new GaussianPredictor(
                                view.loadings().mean().toArray(),
                                view.loadings().variance().toArray(),
                                view.noise().featureVariances().toArray(),
                                ofPresent(view, view.noise().sampleFactors())));
            } else {
                expanded.put(place, new ExpandedView(model, view, likelihood, effects.get(place), single));
            }
        }
    }

    /**
     * Scores these samples. The number of threads changes no result.
     *
     * @param entries gives some samples' entries, with the model's features in its order
     * @param rough whether only the misfit is wanted, for which fewer steps suffice
     * @param progress is told how many samples are done, by one thread at a time
     */
    public Scores score(
            List<String> samples,
            Function<Set<String>, Dataset> entries,
            boolean rough,
            Jobs jobs,
            IntConsumer progress) {
        int factors = model.factors();
        int size = samples.size();
        Scores found = new Scores(
                factors,
                new double[Math.multiplyExact(size, factors)],
                new double[size * factors],
                new double[effects.size()][size],
                new double[effects.size()][size],
                new double[size]);
        int batch = BLOCK
                * (int) Math.max(
                        2,
                        BATCH_ENTRIES
                                / BLOCK
                                / model.views().stream()
                                        .mapToInt(view -> view.features().size())
                                        .sum());
        AtomicInteger done = new AtomicInteger();
        for (int first = 0; first < size; first += batch) {
            List<String> names = samples.subList(first, Math.min(first + batch, size));
            Dataset data = entries.apply(Set.copyOf(names));
            int[] places = NameMatch.places(names, data.samples());
            int offset = first;
            jobs.run((places.length + BLOCK - 1) / BLOCK, block -> {
                int[] own = Arrays.copyOfRange(places, block * BLOCK, Math.min((block + 1) * BLOCK, places.length));
                new SampleBlock(this, data, own).scoreInto(found, offset + block * BLOCK, rough);
                synchronized (done) {
                    progress.accept(done.addAndGet(own.length));
                }
            });
        }
        return found;
    }

    /** The values of the training samples that had a view. */
    static double[] ofPresent(FittedView view, Series bySample) {
        return IntStream.range(0, bySample.size())
                .filter(n -> view.observedCells().get(n) > 0)
                .mapToDouble(bySample::get)
                .toArray();
    }
}
