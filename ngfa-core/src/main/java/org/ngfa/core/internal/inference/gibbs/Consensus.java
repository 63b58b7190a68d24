package org.ngfa.core.internal.inference.gibbs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.Mixing;

/**
 * The chains taken together. The factors are those of the chain that is most like the others, and each is averaged over
 * the chains that found it too. Averaging in unrelated factors instead would only blur and shrink it.
 */
final class Consensus {
    /** Below this similarity, two chains' factors are not the same factor. */
    private static final double SAME = 0.5;

    private final List<ChainAverage> chains;
    private final ChainAverage reference;

    /** For each chain, the partners of the reference's factors in use, by their place among those. */
    private final List<Map<Integer, Matching.Partner>> partners;

    private final int factors;

    Consensus(List<ChainAverage> chains) {
        this.chains = List.copyOf(chains);
        List<List<FactorDraw>> used = chains.stream()
                .map(chain -> chain.inUse().stream()
                        .map(k -> chain.factors().get(k).mean())
                        .toList())
                .toList();
        double[] likeness = new double[chains.size()];
        for (int a = 0; a < likeness.length; a++) {
            for (int b = 0; b < a; b++) {
                double shared = likeness(used.get(a), used.get(b));
                likeness[a] += shared;
                likeness[b] += shared;
            }
        }
        int best = IntStream.range(0, likeness.length)
                .reduce((a, b) -> likeness[b] > likeness[a] ? b : a)
                .orElseThrow();
        this.reference = chains.get(best);
        List<FactorDraw> candidates = used.get(best);
        List<Map<Integer, Matching.Partner>> found = partners(candidates);
        // What looks like a factor in one chain may melt away in the average over all.
        List<FactorDraw> kept = IntStream.range(0, candidates.size())
                .filter(k -> pooled(found, k).isInUse())
                .mapToObj(candidates::get)
                .toList();
        this.factors = kept.size();
        this.partners = partners(kept);
    }

    int factors() {
        return factors;
    }

    /** How many of the factors every chain found. */
    int unanimous() {
        return (int) IntStream.range(0, factors)
                .filter(k -> partners.stream().allMatch(found -> found.containsKey(k)))
                .count();
    }

    /** The mixing of the log likelihood, of each view's noise and of each factor's size, which is 0 where it is absent. */
    List<Mixing> mixing() {
        List<Mixing> all = new ArrayList<>();
        all.add(Mixing.of(chains.stream().map(ChainAverage::logLikelihoods).toList()));
        IntStream.range(0, reference.views().size())
                .forEach(m -> all.add(Mixing.of(
                        chains.stream().map(chain -> chain.noiseLevels(m)).toList())));
        IntStream.range(0, factors).forEach(k -> all.add(mixing(k)));
        return all;
    }

    ChainAgreement agreement() {
        boolean enough = reference.series().size() >= Mixing.LEAST_DRAWS;
        return new ChainAgreement(
                Series.generate(factors, this::leastCosine),
                Series.generate(factors, k -> enough ? mixing(k).rhat() : Double.NaN));
    }

    Posterior answer(ModelOnData model, Diagnostics diagnostics, KeptDraws kept) {
        Passes data = model.data();
        List<FactorAverage> pooled = data.workers().map(factors, k -> pooled(partners, k));
        int samples = data.samples().size();
        List<ViewPosterior> views = new ArrayList<>();
        int first = 0;
        for (ScaledView view : data.views()) {
            ViewAverage rest =
                    ViewAverage.empty(samples, view.size(), model.fixed().count());
            chains.forEach(chain -> rest.pool(chain.views().get(views.size())));
            views.add(new ViewPosterior(
                    estimate(pooled, FactorAverage::loadings, first, view.size()),
                    model.sparsity(views.size()) == LoadingPrior.Sparsity.NONE
                            ? null
                            : estimate(pooled, FactorAverage::inclusion, first, view.size())
                                    .mean(),
                    rest.offsets(),
                    rest.noise(
                            view,
                            model.isGaussian(views.size())
                                    && model.gaussian(views.size()).variesBySample()),
                    rest.parts(model, views.size())));
            first += view.size();
        }
        return new Posterior(
                estimate(pooled, FactorAverage::scores, 0, samples),
                views,
                diagnostics,
                List.of(),
                kept == KeptDraws.NONE
                        ? agreement().asAttributes()
                        : agreement()
                                .asAttributes()
                                .with(KeptDraws.ATTRIBUTE, ChainDraws.of(chains, partners, factors, data, kept)));
    }

    private Mixing mixing(int factor) {
        return Mixing.of(IntStream.range(0, chains.size())
                .mapToObj(c -> sizes(c, factor))
                .toList());
    }

    private double leastCosine(int factor) {
        List<FactorDraw> means = new ArrayList<>();
        double least = 1;
        for (int c = 0; c < chains.size(); c++) {
            Matching.Partner partner = partners.get(c).get(factor);
            if (partner == null) {
                return 0;
            }
            FactorDraw mean = chains.get(c).factors().get(partner.index()).mean();
            for (FactorDraw other : means) {
                least = Math.min(least, mean.cosine(other));
            }
            means.add(mean);
        }
        return means.size() > 1 ? least : Double.NaN;
    }

    /** From 0 to 1; a factor that only one of the two has lowers it. */
    private static double likeness(List<FactorDraw> first, List<FactorDraw> second) {
        double shared = Matching.of(first, second).values().stream()
                .mapToDouble(Matching.Partner::similarity)
                .sum();
        return first.isEmpty() && second.isEmpty() ? 1 : 2 * shared / (first.size() + second.size());
    }

    private List<Map<Integer, Matching.Partner>> partners(List<FactorDraw> references) {
        return chains.stream().map(chain -> partnersIn(references, chain)).toList();
    }

    private static Map<Integer, Matching.Partner> partnersIn(List<FactorDraw> references, ChainAverage chain) {
        Map<Integer, Matching.Partner> found = Matching.of(
                references, chain.factors().stream().map(FactorAverage::mean).toList());
        found.values().removeIf(partner -> partner.similarity() < SAME);
        return found;
    }

    private double[] sizes(int chain, int factor) {
        Matching.Partner partner = partners.get(chain).get(factor);
        return partner == null
                ? new double[reference.series().size()]
                : chains.get(chain).sizes(partner.index());
    }

    private FactorAverage pooled(List<Map<Integer, Matching.Partner>> found, int factor) {
        FactorAverage like = reference.factors().get(0);
        FactorAverage pooled =
                FactorAverage.empty(like.scores().size(), like.loadings().size());
        for (int c = 0; c < chains.size(); c++) {
            Matching.Partner partner = found.get(c).get(factor);
            if (partner != null) {
                pooled.pool(chains.get(c).factors().get(partner.index()), partner.sign());
            }
        }
        return pooled;
    }

    private static Estimate estimate(
            List<FactorAverage> pooled, Function<FactorAverage, RunningMoments> part, int first, int rows) {
        List<RunningMoments> columns = pooled.stream().map(part).toList();
        return new Estimate(
                Matrix.generate(rows, columns.size(), (row, k) -> columns.get(k).means()[first + row]),
                Matrix.generate(rows, columns.size(), (row, k) -> columns.get(k).variance(first + row)));
    }
}
