package org.ngfa.core.checks;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.advice.Finding;
import org.ngfa.core.internal.data.advice.FitChecks;
import org.ngfa.core.internal.data.advice.NewSampleChecks;

/**
 * The findings of the checks that ngfa makes on data before a fit or a prediction, as sentences for the user. A
 * sentence names the view, the likely cause and the flag that cures it. Immutable.
 */
public final class DataChecks {
    private final List<Finding> findings;

    private DataChecks(List<Finding> findings) {
        this.findings = findings;
    }

    /** Checks data that will be fitted as they are, under these settings of a method. */
    public static DataChecks beforeFit(Dataset data, Settings settings) {
        return beforeFit(data, Preparation.learn(data, Settings.defaults()), settings);
    }

    /**
     * Looks for codes for missing entries, counts or skewed values that are fitted as Gaussian, a feature, a sample or
     * the samples' levels that hold much of a view, copies, names turned to dates, and too few samples. It takes one or
     * two passes over the stored entries, and looks closer at no more than 2,000 samples.
     *
     * @param prepared what {@code preparation} has made of the data
     * @param settings of the method; only {@code likelihood} and {@code scale} matter
     */
    public static DataChecks beforeFit(Dataset prepared, Preparation preparation, Settings settings) {
        return new DataChecks(FitChecks.of(prepared, preparation, settings));
    }

    /**
     * Looks for samples unlike those of the fit, in the data that {@link FittedModel#predict} will be given.
     *
     * @throws org.ngfa.core.InputException if a view is not the model's, or has its features as samples
     */
    public static DataChecks beforePrediction(FittedModel model, Dataset data) {
        return new DataChecks(NewSampleChecks.of(model, data));
    }

    /** What may make the results wrong. */
    public List<String> warnings() {
        return sentences(true);
    }

    /** What does no harm but is good to know, such as a constant feature or a sample that lacks a view. */
    public List<String> notices() {
        return sentences(false);
    }

    private List<String> sentences(boolean harmful) {
        return findings.stream()
                .filter(finding -> finding.harmful() == harmful)
                .map(Finding::sentence)
                .toList();
    }
}
