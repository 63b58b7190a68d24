package org.ngfa.cli.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.report.internal.findings.Association;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitAnswer;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.Subjects;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** The short result of a fit: the answer in a few sentences, and a line for each leading factor. */
public final class FitOverview {
    private static final int MOST_FACTORS = 20;
    private static final int MOST_VIEWS = 8;
    private static final int MOST_COLUMNS = 2;
    private static final int LONGEST_NAME = 16;

    private FitOverview() {}

    /** The lines for standard output. */
    public static List<String> lines(FitFindings findings) {
        FittedModel model = findings.model();
        List<String> lines = new ArrayList<>(List.of(headline(findings)));
        if (model.factors() == 0) {
            lines.add(
                    Effects.of(model).isEmpty()
                            ? "Nothing in the data stands out from noise, so a prediction gives each feature's mean."
                            : "Beyond the covariates, nothing in the data stands out from noise.");
            findings.columns().subjects().map(Subjects::notice).ifPresent(lines::add);
            return lines;
        }
        lines.add(FitAnswer.verdict(findings));
        lines.addAll(FitAnswer.details(findings));
        lines.addAll(List.of("", ViewTerms.explained(model) + " ('-' for a trace or less):"));
        List<FittedView> views = model.views().subList(0, Math.min(model.views().size(), MOST_VIEWS));
        lines.add(row("", views, view -> shortened(view.name()))
                + (findings.refits() > 0 ? "  stability" : "")
                + (findings.links().isEmpty() ? "" : "  follows"));
        List<FactorProfile> shown = shown(findings);
        shown.forEach(factor -> lines.add(row(findings, factor, views)));
        lines.add(row("all factors", views, view -> percent(view.totalVarianceExplained())));
        if (findings.refits() > 0) {
            lines.add("A * marks a reproducible factor. For the others, factors.csv gives the reason.");
        }
        if (shown.size() < model.factors() || views.size() < model.views().size()) {
            lines.add("This is part of the table; factors.csv and variance-explained.csv hold all of it.");
        }
        lines.add("");
        return lines;
    }

    /** If the leading factors are too many, those that a sentence above names keep their lines. */
    private static List<FactorProfile> shown(FitFindings findings) {
        List<FactorProfile> leading = findings.leading();
        List<Integer> named = Association.clearest(findings.links()).stream()
                .map(Association::factor)
                .toList();
        return IntStream.range(0, leading.size())
                .filter(place -> place < MOST_FACTORS
                        || named.contains(leading.get(place).index()))
                .mapToObj(leading::get)
                .toList();
    }

    private static String headline(FitFindings findings) {
        FittedModel model = findings.model();
        return "Found " + (model.factors() == 0 ? "no factors" : FitAnswer.found(findings)) + " in "
                + Spelling.count(model.views().size(), "view") + " of "
                + Spelling.count(model.samples().size(), "sample") + " ("
                + model.provenance().method() + ", " + course(model) + ").";
    }

    private static String course(FittedModel model) {
        Diagnostics diagnostics = model.diagnostics();
        if (Members.count(model) > 0) {
            return "a consensus of " + Members.count(model) + " fits"
                    + (diagnostics.converged() ? "" : ", not converged");
        }
        return (diagnostics.converged() ? "converged" : "not converged") + " after "
                + Spelling.count(diagnostics.iterations(), "iteration");
    }

    private static String row(FitFindings findings, FactorProfile factor, List<FittedView> views) {
        String shares = row(
                "factor" + (factor.index() + 1),
                views,
                view -> factor.reaches(view) ? percent(view.varianceExplained().get(factor.index())) : "-");
        String stability = findings.refits() > 0
                ? String.format(
                        Locale.ROOT, "%10.2f%s", factor.trust().stability(), factor.isReproducible() ? "*" : " ")
                : "";
        String follows = findings.followedBy(factor).stream()
                .limit(MOST_COLUMNS)
                .map(link -> String.format(
                        Locale.ROOT,
                        "%s %.0f%%",
                        shortened(link.covariate().name()),
                        100 * link.test().strength()))
                .collect(Collectors.joining(", "));
        return (shares + stability + "  " + follows).stripTrailing();
    }

    private static String row(String label, List<FittedView> views, Function<FittedView, String> text) {
        return views.stream()
                .map(view -> String.format(
                        Locale.ROOT,
                        "%" + (2 + Math.max(6, shortened(view.name()).length())) + "s",
                        text.apply(view)))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "%-11s", label), ""));
    }

    private static String shortened(String text) {
        String name = text.replaceAll("\\s", " ");
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...";
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * fraction);
    }
}
