package org.ngfa.cli.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.text.Spelling;

/** The short result of a fit: the factors, the views that each reaches, and the variance explained. */
public final class FitOverview {
    private static final int MOST_FACTORS = 20;
    private static final int MOST_VIEWS = 8;
    private static final int LONGEST_NAME = 16;

    private FitOverview() {}

    public static List<String> lines(FittedModel model) {
        List<String> lines = new ArrayList<>(List.of(headline(model)));
        if (model.factors() == 0) {
            lines.add("Nothing in the data stands out from noise, so a prediction gives each feature's mean.");
            return lines;
        }
        List<FittedView> views = model.views().subList(0, Math.min(model.views().size(), MOST_VIEWS));
        lines.addAll(List.of("", "Variance explained ('-' where a factor does not reach the view):"));
        lines.add(row("", views, FitOverview::heading));
        for (int k = 0; k < Math.min(model.factors(), MOST_FACTORS); k++) {
            int factor = k;
            lines.add(row(
                    "factor" + (k + 1),
                    views,
                    view -> view.isReachedBy(factor)
                            ? percent(view.varianceExplained().get(factor))
                            : "-"));
        }
        lines.add(row("all factors", views, view -> percent(view.totalVarianceExplained())));
        if (model.factors() > MOST_FACTORS || views.size() < model.views().size()) {
            lines.add("This is the start of the table; variance-explained.csv holds all of it.");
        }
        lines.add("");
        return lines;
    }

    private static String headline(FittedModel model) {
        Diagnostics diagnostics = model.diagnostics();
        return "Found " + (model.factors() == 0 ? "no factors" : Spelling.count(model.factors(), "factor")) + " in "
                + Spelling.count(model.views().size(), "view") + " of "
                + Spelling.count(model.samples().size(), "sample") + " ("
                + model.provenance().method() + ", "
                + (diagnostics.converged() ? "converged" : "not converged") + " after "
                + Spelling.count(diagnostics.iterations(), "iteration") + ").";
    }

    private static String row(String label, List<FittedView> views, Function<FittedView, String> cell) {
        return views.stream()
                .map(view -> String.format(
                        Locale.ROOT, "%" + (2 + Math.max(6, heading(view).length())) + "s", cell.apply(view)))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "%-11s", label), ""));
    }

    private static String heading(FittedView view) {
        String name = view.name().replaceAll("\\s", " ");
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...";
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * fraction);
    }
}
