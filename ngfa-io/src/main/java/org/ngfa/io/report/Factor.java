package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;

/**
 * Where one factor is at work.
 *
 * @param index counted from 0
 * @param reached the views that it reaches, the one with the largest share of variance explained first
 * @param scope which views share it, in words
 */
record Factor(int index, List<Reach> reached, String scope) {
    private static final int TOP_FEATURES = 10;

    /** A factor in one view, with the places of its top features there. */
    record Reach(FittedView view, double share, List<Integer> top) {}

    static List<Factor> allOf(FittedModel model) {
        List<Factor> factors = new ArrayList<>();
        for (int index = 0; index < model.factors(); index++) {
            List<Reach> reached = new ArrayList<>();
            for (FittedView view : model.views()) {
                if (view.isReachedBy(index)) {
                    reached.add(new Reach(view, view.varianceExplained().get(index), topFeatures(view, index)));
                }
            }
            reached.sort(Comparator.comparingDouble(reach -> -reach.share()));
            factors.add(new Factor(index, reached, scope(reached, model.views().size())));
        }
        return factors;
    }

    static String name(int index) {
        return "Factor " + (index + 1);
    }

    /** "1", "2" and so on, for an axis. */
    static List<String> numbers(int factors) {
        return IntStream.rangeClosed(1, factors).mapToObj(Integer::toString).toList();
    }

    /** A loading on the scale of the fit, where features in different units can be compared. */
    static double scaledLoading(FittedView view, int feature, int factor) {
        double scale = view.scales().get(feature);
        return scale == 0 ? 0 : view.loadings().mean().get(feature, factor) / scale;
    }

    String name() {
        return name(index);
    }

    /** Whether a feature more likely loads on this factor than not; always, if the method does not say. */
    boolean includes(FittedView view, int feature) {
        Matrix inclusion = view.inclusion();
        return inclusion == null || inclusion.get(feature, index) > 0.5;
    }

    boolean reaches(FittedView view) {
        return reached.stream().anyMatch(reach -> reach.view().name().equals(view.name()));
    }

    private static String scope(List<Reach> reached, int views) {
        if (reached.isEmpty()) {
            return "weak in every view";
        }
        if (reached.size() == 1) {
            return (views == 1 ? "in " : "private to ") + reached.get(0).view().name();
        }
        if (reached.size() == views) {
            return views == 2 ? "shared by both views" : "shared by all views";
        }
        return say("shared by %s of %s views", reached.size(), views);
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
}
