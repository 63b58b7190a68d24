package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.io.report.internal.Block;
import org.ngfa.io.report.internal.Table;

/** The findings in plain words, the warnings, and a line for each factor. */
final class SummarySection {
    private static final int NAMED = 3;
    private static final double LARGE = 0.02;

    private SummarySection() {}

    static List<Block> of(FittedModel model, List<Factor> factors, List<Association> associations) {
        List<Block> blocks = new ArrayList<>();
        if (factors.isEmpty()) {
            blocks.add(Block.lead("No factors were found: nothing in these data varies together more than noise would."
                    + " The model predicts each feature's mean."));
            blocks.add(Block.text("Weak structure needs more samples to show. If you expected strong structure, check"
                    + " that samples and features are the right way round, and that skewed values were transformed."));
        } else {
            blocks.add(Block.lead(String.join(" ", found(model, factors), explained(model), links(associations))));
        }
        List<String> warnings = new ArrayList<>(model.diagnostics().warnings());
        if (warnings.isEmpty() && !model.diagnostics().converged()) {
            warnings.add("The fit did not converge, so its results may still change.");
        }
        if (!warnings.isEmpty()) {
            blocks.add(Block.notice("Warnings and notices", warnings));
        }
        if (!factors.isEmpty()) {
            blocks.add(overview(factors, associations));
            blocks.add(Block.aside("A factor is a pattern of features that rise and fall together across the samples."
                    + " Each sample has a score on it, and each feature a loading. Its sign is arbitrary."
                    + sizes(factors)));
        }
        return blocks;
    }

    private static String found(FittedModel model, List<Factor> factors) {
        String found = say(
                "The fit found %s in %s",
                count(factors.size(), "factor"), count(model.samples().size(), "sample"));
        if (model.views().size() == 1) {
            return found + ".";
        }
        if (factors.size() == 1) {
            return say("%s, %s.", found, factors.get(0).scope());
        }
        long shared =
                factors.stream().filter(factor -> factor.reached().size() > 1).count();
        long weak =
                factors.stream().filter(factor -> factor.reached().isEmpty()).count();
        long own = factors.size() - shared - weak;
        List<String> kinds = new ArrayList<>();
        kinds.add((shared == 0 ? "none" : shared) + " shared between views");
        kinds.add((own == 0 ? "none" : own) + " private to one view");
        if (weak > 0) {
            kinds.add(weak + " weak in every view");
        }
        return say("%s: %s.", found, and(kinds, NAMED));
    }

    /** Real data can hold dozens of factors, most of them small. */
    private static String sizes(List<Factor> factors) {
        long large = factors.stream()
                .filter(factor -> factor.reached().stream().anyMatch(reach -> reach.share() >= LARGE))
                .count();
        return factors.size() - large < 2
                ? ""
                : say(
                        " Of these factors, %s explain less than %s of every view.",
                        factors.size() - large, percent(LARGE));
    }

    private static String explained(FittedModel model) {
        String subject = model.factors() == 1 ? "It explains" : "Together they explain";
        List<FittedView> views = new ArrayList<>(model.views());
        if (views.size() > 4) {
            views.sort(Comparator.comparingDouble(FittedView::totalVarianceExplained));
            return say(
                    "%s from %s to %s.", subject, share(views.get(0), true), share(views.get(views.size() - 1), false));
        }
        List<String> shares = new ArrayList<>();
        views.forEach(view -> shares.add(share(view, shares.isEmpty())));
        return say("%s %s.", subject, and(shares, shares.size()));
    }

    private static String share(FittedView view, boolean first) {
        return say(
                first ? "%s of the variance in %s" : "%s in %s", percent(view.totalVarianceExplained()), view.name());
    }

    private static String links(List<Association> associations) {
        if (associations.isEmpty()) {
            return "";
        }
        List<String> links = Association.clearest(associations).stream()
                .limit(NAMED)
                .map(link -> say("%s with factor %s", link.covariate().name(), link.factor() + 1))
                .toList();
        if (links.isEmpty()) {
            return "No factor goes with a metadata column beyond chance.";
        }
        return say(
                "The clearest %s: %s.",
                links.size() == 1 ? "link to the metadata" : "links to the metadata", and(links, NAMED));
    }

    private static Block overview(List<Factor> factors, List<Association> associations) {
        Table table = new Table().words("Factor", "Kind", "Variance explained", "Top features");
        if (!associations.isEmpty()) {
            table.words("Goes with (strength)");
        }
        List<Association> found = Association.found(associations);
        for (Factor factor : factors) {
            List<String> shares = factor.reached().stream()
                    .map(reach -> reach.view().name() + "\u00a0" + percent(reach.share()))
                    .toList();
            List<String> columns = found.stream()
                    .filter(link -> link.factor() == factor.index())
                    .map(link -> link.covariate().name() + "\u00a0"
                            + percent(link.test().strength()))
                    .toList();
            table.row(factor.name(), factor.scope(), listed(shares), topFeatures(factor), listed(columns));
        }
        return table.block();
    }

    /** The best of each of the leading views, filled up from the first with those that are likely included. */
    private static String topFeatures(Factor factor) {
        List<Factor.Reach> views = factor.reached().stream().limit(NAMED).toList();
        List<String> names = new ArrayList<>();
        for (Factor.Reach reach : views) {
            reach.top().stream()
                    .filter(feature -> factor.includes(reach.view(), feature))
                    .limit(names.isEmpty() ? NAMED + 1 - views.size() : 1)
                    .forEach(feature -> names.add(reach.view().features().get(feature)));
        }
        return listed(names.stream().distinct().toList());
    }

    private static String listed(List<String> items) {
        return items.size() > NAMED + 1 ? and(items, NAMED) : String.join(", ", items);
    }
}
