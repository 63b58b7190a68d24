package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.internal.analysis.consensus.Agreement;
import org.ngfa.core.internal.analysis.consensus.Families;

/**
 * Where one factor is at work.
 *
 * @param index counted from 0
 * @param reached the views that it belongs to, the one with the largest share of variance explained first
 * @param scope which views share it, in words
 * @param shared whether it belongs to several views, and the test of sharing bears that out if it was made
 * @param trust its kind and stability
 * @param family the factors with which it spans a steady space, itself among them; none for most factors
 */
public record FactorProfile(
        int index, List<Reach> reached, String scope, boolean shared, FactorTrust trust, List<Integer> family) {
    /** At most this many features of a view are listed as a factor's top features. */
    private static final int TOP_FEATURES = 10;

    /** A local factor that explains at least this share of a view counts as a main one when the leading factors are chosen. */
    private static final double LARGE_SHARE = 0.1;

    /** The stability at which a partner in a refit has half of the factor's squared loadings. */
    private static final double MOSTLY_FOUND = Math.sqrt(0.5);

    /** A factor in one view, with the places of its top features there. */
    public record Reach(FittedView view, double share, List<Integer> top) {}

    static List<FactorProfile> allOf(FittedModel model) {
        List<FactorProfile> factors = new ArrayList<>();
        List<FactorTrust> trust = FactorTrust.of(model);
        for (int index = 0; index < model.factors(); index++) {
            List<Reach> reached = new ArrayList<>();
            for (FittedView view : model.viewsOf(index)) {
                reached.add(new Reach(view, view.varianceExplained().get(index), topFeatures(view, index)));
            }
            FactorScope scope = FactorScope.of(model, index);
            reached.sort(Comparator.comparingDouble(reach -> -reach.share()));
            factors.add(new FactorProfile(
                    index, reached, scope.words(), scope.isShared(), trust.get(index), Families.of(model, index)));
        }
        return factors;
    }

    public static String name(int index) {
        return "Factor " + (index + 1);
    }

    /** The factors' numbers, for an axis. */
    public static List<String> numbers(List<FactorProfile> factors) {
        return factors.stream()
                .map(factor -> Integer.toString(factor.index() + 1))
                .toList();
    }

    /** A loading on the scale of the fit, where features in different units can be compared. */
    public static double scaledLoading(FittedView view, int feature, int factor) {
        double scale = view.scales().get(feature);
        return scale == 0 ? 0 : view.loadings().mean().get(feature, factor) / scale;
    }

    public boolean isReproducible() {
        return trust.reproducible() == FactorTrust.Reproducible.YES;
    }

    public boolean isMain() {
        return trust.kind() == FactorTrust.Kind.MAIN;
    }

    /** Main, or local but a large part of a view, as a few features can be of a small one. */
    boolean isBroad() {
        return isMain()
                || (trust.kind() == FactorTrust.Kind.LOCAL
                        && !reached.isEmpty()
                        && reached.get(0).share() >= LARGE_SHARE);
    }

    /** The scope, and what a factor that is not a main one rests on. */
    public String description() {
        return switch (trust.kind()) {
            case MAIN -> scope;
            case LOCAL -> "local: a few features";
            case OUTLIER -> "outlier: one or two samples";
        };
    }

    public String name() {
        return name(index);
    }

    /** Whether a feature more likely loads on this factor than not; always, if the method does not say. */
    public boolean includes(FittedView view, int feature) {
        Matrix inclusion = view.inclusion();
        return inclusion == null || inclusion.get(feature, index) > 0.5;
    }

    public boolean reaches(FittedView view) {
        return reached.stream().anyMatch(reach -> reach.view().name().equals(view.name()));
    }

    /** The sum of its shares of the views that it belongs to. */
    double size() {
        return reached.stream().mapToDouble(Reach::share).sum();
    }

    /** One pass with a short sorted list, as a view may have 100,000 features. */
    private static List<Integer> topFeatures(FittedView view, int factor) {
        List<Integer> top = new ArrayList<>();
        double least = 0;
        for (int feature = 0; feature < view.features().size(); feature++) {
            double size = Math.abs(scaledLoading(view, feature, factor));
            if (size > least) {
                int place = top.size();
                while (place > 0 && Math.abs(scaledLoading(view, top.get(place - 1), factor)) < size) {
                    place--;
                }
                top.add(place, feature);
                if (top.size() > TOP_FEATURES) {
                    top.remove(TOP_FEATURES);
                    least = Math.abs(scaledLoading(view, top.get(TOP_FEATURES - 1), factor));
                }
            }
        }
        return top;
    }

    /** Why the factor is not reproducible; empty if it is, or if there were no refits. */
    public String doubt() {
        return doubt(index, trust, family);
    }

    /** The same of any factor. A stable factor fails only by resting on few samples. */
    public static String doubt(int index, FactorTrust trust, List<Integer> family) {
        if (trust.reproducible() != FactorTrust.Reproducible.NO) {
            return "";
        }
        if (trust.kind() == FactorTrust.Kind.OUTLIER || trust.stability() >= Agreement.STABLE) {
            return "it rests on a few samples";
        }
        if (!family.isEmpty()) {
            List<String> others = family.stream()
                    .filter(k -> k != index)
                    .map(k -> Integer.toString(k + 1))
                    .toList();
            return say(
                    "it mixes with %s %s, and they are steady only together",
                    others.size() == 1 ? "factor" : "factors", and(others, others.size()));
        }
        return trust.stability() >= MOSTLY_FOUND ? "refits find it only in part" : "refits mostly do not find it";
    }
}
