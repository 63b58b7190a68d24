package org.ngfa.io.report.internal.findings;

import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.io.report.internal.Words;

/** The words for a view's results under its likelihood. */
public enum ViewTerms {
    CONTINUOUS("variance", "Loading", "in the data's units"),
    COUNTS("deviance", "Log fold change", "natural log fold changes for counts"),
    BINARY("deviance", "Log odds ratio", "log odds ratios for binary data"),
    OTHER("deviance", "Loading", "in the data's units");

    private final String measure;
    private final String loading;
    private final String units;

    ViewTerms(String measure, String loading, String units) {
        this.measure = measure;
        this.loading = loading;
        this.units = units;
    }

    public static ViewTerms of(FittedModel model, FittedView view) {
        return switch (model.link(view.name())) {
            case IDENTITY ->
                List.of("gaussian", "student", "censored").contains(model.likelihood(view.name())) ? CONTINUOUS : OTHER;
            case LOG -> COUNTS;
            case LOGIT -> BINARY;
        };
    }

    /** The heading of the shares of all views, such as "Variance explained". */
    public static String explained(FittedModel model) {
        List<String> measures =
                all(model).stream().map(ViewTerms::measure).distinct().toList();
        return Words.capitalised(String.join(" or ", measures)) + " explained";
    }

    /** Such as "12% of the variance in rna". */
    public static String shareOf(FittedModel model, FittedView view, double share) {
        return Words.say("%s of the %s in %s", Words.percent(share), of(model, view).measure, view.name());
    }

    /** What ends the sentence "Loadings are". */
    public static String unitsOfLoadings(FittedModel model) {
        return Words.and(
                all(model).stream().map(terms -> terms.units).distinct().toList(), values().length);
    }

    /** What the factors explain a share of. */
    public String measure() {
        return measure;
    }

    /** The title of an axis of loadings. */
    public String loading() {
        return loading;
    }

    /** The title of an axis of covariates' effects. */
    public String effect() {
        return this == COUNTS || this == BINARY ? loading : "Effect";
    }

    private static List<ViewTerms> all(FittedModel model) {
        return model.views().stream()
                .map(view -> of(model, view))
                .distinct()
                .sorted()
                .toList();
    }
}
