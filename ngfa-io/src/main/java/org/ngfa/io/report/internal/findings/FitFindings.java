package org.ngfa.io.report.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.table.Metadata;

/**
 * What a fit found.
 *
 * @param model the model, which now holds the warnings that come from reading it, and the links that were found
 * @param factors all factors, in order
 * @param leading the factors to read first: the largest, the reproducible broad ones, the families, and those that follow the metadata best
 * @param links each factor against each column, column by column
 * @param survival each factor against each censored time
 */
public record FitFindings(
        FittedModel model,
        List<FactorProfile> factors,
        List<FactorProfile> leading,
        KnownScores scores,
        FactorCorrelations correlations,
        TestedColumns columns,
        List<Association> links,
        List<SurvivalTests> survival) {
    /** So many of the first factors lead whatever their verdict, and any other as large as those. */
    private static final int LARGEST = 5;

    /** Reads a model, and tests its factors against the metadata. */
    public static FitFindings of(FittedModel model, Optional<Metadata> metadata) {
        List<FactorProfile> factors = FactorProfile.allOf(model);

        KnownScores scores = KnownScores.of(model, factors);
        FactorCorrelations correlations = new FactorCorrelations(scores);
        TestedColumns columns = metadata.map(table -> TestedColumns.of(
                        table, scores.samples(), model.provenance().settings(), Effects.of(model)))
                .orElse(TestedColumns.NONE);

        List<Association> links = Association.test(scores.columns(), columns);
        List<SurvivalTests> survival = columns.survival(scores.columns());
        List<FactorProfile> leading = leading(factors, links, survival);
        List<String> warnings = new ArrayList<>(columns.warnings());
        if (!model.diagnostics().converged() && model.diagnostics().warnings().isEmpty()) {
            warnings.add("The fit did not converge, so its results may still change.");
        }
        correlations.warning(leading).ifPresent(warnings::add);
        warnings.removeAll(model.diagnostics().warnings());
        return new FitFindings(
                FoundLink.storedIn(model.withWarnings(warnings), links, survival),
                factors,
                leading,
                scores,
                correlations,
                columns,
                links,
                survival);
    }

    /** The number of refits behind the stabilities; 0 if they were not measured. */
    public int refits() {
        return FactorTrust.refits(model);
    }

    /** The factors that do not lead. */
    public List<FactorProfile> others() {
        Set<Integer> first = indices(leading);
        return factors.stream()
                .filter(factor -> !first.contains(factor.index()))
                .toList();
    }

    /** The links of the leading factors. */
    public List<Association> leadingLinks() {
        return linksOf(leading);
    }

    /** The links of these factors, column by column. */
    public List<Association> linksOf(List<FactorProfile> chosen) {
        Set<Integer> indices = indices(chosen);
        return links.stream().filter(link -> indices.contains(link.factor())).toList();
    }

    /** The columns that a factor follows, with their strengths, the strongest first. */
    public List<Association> followedBy(FactorProfile factor) {
        return Association.notable(linksOf(List.of(factor)));
    }

    /** A large factor is never hidden, since one that is unsteady alone may still hold most of the biology. */
    private static List<FactorProfile> leading(
            List<FactorProfile> factors, List<Association> links, List<SurvivalTests> survival) {
        List<FactorProfile> first =
                factors.stream().filter(FactorProfile::isBroad).limit(LARGEST).toList();
        double large = first.stream().mapToDouble(FactorProfile::size).min().orElse(0);
        Set<Integer> following = Stream.concat(
                        Association.clearest(links).stream().map(Association::factor),
                        survival.stream().flatMap(time -> time.found().stream().limit(FitAnswer.NAMED)))
                .collect(Collectors.toSet());
        return factors.stream()
                .filter(factor -> factor.size() >= large
                        || following.contains(factor.index())
                        || !factor.family().isEmpty()
                        || (factor.isBroad() && factor.trust().reproducible() != FactorTrust.Reproducible.NO))
                .toList();
    }

    private static Set<Integer> indices(List<FactorProfile> chosen) {
        return chosen.stream().map(FactorProfile::index).collect(Collectors.toSet());
    }
}
