package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.model.ScaledView;

/**
 * Every kept draw of every chain, as a model's attributes. Each matrix has a row for each draw, chain after chain. The factors are
 * matched across draws and chains, in the sampler's own order and units. A factor that a draw lacks has zeros there.
 */
public final class ChainDraws {
    public static final String CHAINS = "chains";
    public static final String SAMPLES = "samples";
    public static final String VIEWS = "views";
    public static final String LOG_LIKELIHOOD = "log-likelihood";
    public static final String NOISE = "log-noise-precision";
    public static final String SIZES = "sizes";

    /** A matrix whose columns run over the samples of one factor after another. */
    public static final String SCORES = "scores";

    /** A child with, under each view's name, its features' names and a matrix like that of the scores. */
    public static final String LOADINGS = "loadings";

    private final List<ChainAverage> chains;
    private final List<Map<Integer, Matching.Partner>> partners;
    private final int factors;
    private final int draws;

    private interface Value {
        double of(int chain, int draw, int column);
    }

    private ChainDraws(List<ChainAverage> chains, List<Map<Integer, Matching.Partner>> partners, int factors) {
        this.chains = chains;
        this.partners = partners;
        this.factors = factors;
        this.draws = chains.get(0).series().size();
    }

    static Attributes of(
            List<ChainAverage> chains,
            List<Map<Integer, Matching.Partner>> partners,
            int factors,
            Passes data,
            KeptDraws kept) {
        return new ChainDraws(chains, partners, factors).attributes(data, kept);
    }

    private Attributes attributes(Passes data, KeptDraws kept) {
        int samples = data.samples().size();
        int width = kept.width(
                samples, data.views().stream().mapToInt(ScaledView::size).sum());
        Attributes loadings = Attributes.NONE;
        int first = samples;
        for (ScaledView view : kept == KeptDraws.ALL ? data.views() : List.<ScaledView>of()) {
            loadings = loadings.with(
                            view.name(),
                            IntStream.range(0, view.size())
                                    .mapToObj(view::feature)
                                    .toList())
                    .with(view.name(), byFactor(width, first, view.size()));
            first += view.size();
        }
        return Attributes.NONE
                .with(CHAINS, chains.size())
                .with(SAMPLES, data.samples())
                .with(VIEWS, data.views().stream().map(ScaledView::name).toList())
                .with(
                        LOG_LIKELIHOOD,
                        table(1, (chain, draw, unused) -> chains.get(chain).logLikelihood(draw)))
                .with(
                        NOISE,
                        table(
                                data.views().size(),
                                (chain, draw, view) -> chains.get(chain).noiseLevel(draw, view)))
                .with(SIZES, table(factors, this::size))
                .with(SCORES, byFactor(width, 0, samples))
                .with(LOADINGS, loadings);
    }

    private double size(int chain, int draw, int factor) {
        Matching.Partner partner = partners.get(chain).get(factor);
        return partner == null ? 0 : chains.get(chain).size(draw, partner.index());
    }

    private Matrix byFactor(int width, int first, int count) {
        return table(factors * count, (chain, draw, column) -> {
            Matching.Partner partner = partners.get(chain).get(column / count);
            return partner == null
                    ? 0
                    : partner.sign() * chains.get(chain).kept(draw, partner.index(), width, first + column % count);
        });
    }

    private Matrix table(int columns, Value value) {
        return Matrix.generate(
                chains.size() * draws, columns, (row, column) -> value.of(row / draws, row % draws, column));
    }
}
