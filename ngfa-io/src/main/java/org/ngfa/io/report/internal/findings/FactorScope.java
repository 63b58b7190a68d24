package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.analysis.calibration.Sharing;
import org.ngfa.io.report.internal.Words;

/**
 * Which views a factor is shared by. Its loadings say where it belongs, and the test of {@link Sharing} whether new samples bear that out.
 *
 * @param own the views that it belongs to
 * @param seen its strongest view, and those that pass the test; the same as {@code own} if no test was made
 * @param views the number of the model's views
 */
public record FactorScope(List<String> own, List<String> seen, int views) {
    private static final int NAMED_VIEWS = 3;

    public static FactorScope of(FittedModel model, int factor) {
        List<String> own = model.viewsOf(factor).stream().map(FittedView::name).toList();
        List<String> unseen = Sharing.of(model, factor).stream()
                .filter(test -> !test.isSeen())
                .map(Sharing::view)
                .toList();
        List<String> seen = model.views().stream()
                .map(FittedView::name)
                .filter(name -> !unseen.contains(name))
                .toList();
        return new FactorScope(
                own, Sharing.isTested(model) ? seen : own, model.views().size());
    }

    /** What is found of a view besides the factor's strongest, as {@code sharing.csv} has it. */
    public String verdict(String view) {
        if (own.contains(view)) {
            return seen.contains(view) ? "shared" : "unconfirmed";
        }
        return seen.contains(view) ? "related" : "no";
    }

    boolean isShared() {
        return confirmed().size() > 1;
    }

    /** What ends the sentence "The factor is". */
    String words() {
        List<String> confirmed = confirmed();
        if (confirmed.isEmpty()) {
            return "weak in every view";
        }
        if (confirmed.size() == views && views > 1) {
            return views == 2 ? "shared by both views" : "shared by all views";
        }
        if (isShared()) {
            return "shared by " + named(confirmed);
        }
        List<String> related = seen.stream().filter(view -> !own.contains(view)).toList();
        if (!related.isEmpty()) {
            return say("in %s and related to %s", confirmed.get(0), named(related));
        }
        return own.size() > 1
                ? "confirmed only in " + confirmed.get(0)
                : (views == 1 ? "in " : "private to ") + confirmed.get(0);
    }

    private List<String> confirmed() {
        return own.stream().filter(seen::contains).toList();
    }

    private String named(List<String> names) {
        return names.size() > NAMED_VIEWS ? say("%s of %s views", names.size(), views) : Words.and(names, NAMED_VIEWS);
    }
}
