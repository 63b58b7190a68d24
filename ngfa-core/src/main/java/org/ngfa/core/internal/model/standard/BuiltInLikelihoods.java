package org.ngfa.core.internal.model.standard;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.model.censored.CensoredGaussian;
import org.ngfa.core.internal.model.entries.Bernoulli;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.internal.model.entries.StudentT;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

/** The names and settings of the likelihoods that ngfa ships besides the Gaussian one. */
public final class BuiltInLikelihoods {
    private static final Setting<Double> DEGREES = Setting.number(
            "student-degrees",
            4,
            degrees -> degrees > 2 && degrees <= 1e6,
            "a number above 2",
            "Degrees of freedom; fewer allow heavier tails");

    private static final List<PriorType<EntryLikelihood>> LATER = List.of(PriorType.of(
            CensoredGaussian.NAME,
            "Gaussian, where a missing value lies below a limit of detection",
            List.of(),
            given -> new CensoredGaussian()));

    private BuiltInLikelihoods() {}

    public static List<PriorType<EntryLikelihood>> all() {
        return Stream.concat(first().stream(), LATER.stream()).toList();
    }

    /** Those that came after release 1.1.0, and give way to a plug-in's of the same name. */
    public static List<PriorType<EntryLikelihood>> later() {
        return LATER;
    }

    private static List<PriorType<EntryLikelihood>> first() {
        return List.of(
                PriorType.of(
                        "binary", "0 or 1, by logistic regression on the factors", List.of(), given -> new Bernoulli()),
                PriorType.of(
                        "counts",
                        "Negative binomial, with a size factor for each sample and a dispersion for each feature",
                        List.of(),
                        given -> new NegativeBinomial()),
                PriorType.<EntryLikelihood>of(
                                "poisson",
                                "Poisson, with a size factor for each sample",
                                List.of(),
                                given -> new Poisson())
                        .only(Engine.COLLAPSED, Engine.MEAN_FIELD),
                PriorType.of(
                        "student",
                        "Student's t, for noise with heavy tails",
                        List.of(DEGREES),
                        given -> new StudentT(given.get(DEGREES))));
    }
}
