package org.ngfa.core.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.consensus.Agreement;

/**
 * The verdict on how far one factor can be trusted, as in a row of {@code factors.csv}. It rests on <em>refits</em>,
 * which are further fits to some of the samples.
 *
 * @param kind whether it is structure or nuisance
 * @param stability from 0 to 1, the mean cosine between its loadings and its partner's in each refit; NaN without refits
 * @param reproducible whether it can be expected in other samples of the same kind
 */
public record FactorTrust(Kind kind, double stability, Reproducible reproducible) {

    private static final String NAME = "trust";

    /**
     * The kind of a factor, by how many features and samples it rests on. An {@link Analysis} sorts its factors in the
     * order of these constants.
     */
    public enum Kind {
        /** Many features and many samples. */
        MAIN,
        /** A few features of one view, such as probes of one gene. */
        LOCAL,
        /** One or two samples. */
        OUTLIER
    }

    /** The verdict on whether a factor can be expected in other samples of the same kind. */
    public enum Reproducible {
        /** The refits find it again. */
        YES,
        /** They do not, or it rests on few samples. */
        NO,
        /** There were no refits. */
        UNKNOWN
    }

    /** One for each factor of any model. If no {@link Analysis} made the model, only the kinds are known. */
    public static List<FactorTrust> of(FittedModel model) {
        Attributes stored = model.attributes().child(NAME);
        if (!stored.has("kind")) {
            return judged(model, Series.generate(model.factors(), k -> Double.NaN));
        }
        try {
            return IntStream.range(0, model.factors())
                    .mapToObj(k -> new FactorTrust(
                            Kind.valueOf(stored.list("kind").get(k)),
                            stored.series("stability").get(k),
                            Reproducible.valueOf(stored.list("reproducible").get(k))))
                    .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            throw new InputException("The model's verdicts on its factors are damaged, or from a later ngfa.", unknown);
        }
    }

    /** The number of refits behind a model's stabilities, which may be 0. */
    public static int refits(FittedModel model) {
        Attributes stored = model.attributes().child(NAME);
        return stored.has("refits") ? (int) stored.number("refits") : 0;
    }

    static List<FactorTrust> judged(FittedModel model, Series stabilities) {
        List<Kind> kinds = FactorKinds.of(model);
        return IntStream.range(0, kinds.size())
                .mapToObj(k -> new FactorTrust(
                        kinds.get(k),
                        stabilities.get(k),
                        verdict(
                                stabilities.get(k),
                                kinds.get(k) == Kind.OUTLIER
                                        || FactorKinds.restsOnFewSamples(
                                                model.scores().mean().column(k)))))
                .toList();
    }

    static FittedModel store(FittedModel model, List<FactorTrust> factors, int refits) {
        return model.withAttributes(
                NAME,
                Attributes.NONE
                        .with("refits", refits)
                        .with(
                                "kind",
                                factors.stream()
                                        .map(factor -> factor.kind().name())
                                        .toList())
                        .with(
                                "stability",
                                Series.generate(
                                        factors.size(), k -> factors.get(k).stability()))
                        .with(
                                "reproducible",
                                factors.stream()
                                        .map(factor -> factor.reproducible().name())
                                        .toList()));
    }

    /** Most refits hold most of any few samples, so the stability of a factor that rests on few flatters it. */
    private static Reproducible verdict(double stability, boolean fewSamples) {
        if (Double.isNaN(stability)) {
            return Reproducible.UNKNOWN;
        }
        return stability >= Agreement.STABLE && !fewSamples ? Reproducible.YES : Reproducible.NO;
    }
}
