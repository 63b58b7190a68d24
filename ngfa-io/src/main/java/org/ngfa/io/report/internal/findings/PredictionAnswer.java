package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.internal.analysis.calibration.Calibrator;
import org.ngfa.core.internal.model.design.Courses;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.SampleGroups;

/** The sentence on how well the views predict each other. What covariates, groups or time predict is not credited to them. */
public final class PredictionAnswer {
    private static final int NAMED = 4;

    /** Below this held-out R², a view has next to nothing in common with the others. */
    private static final double LITTLE = 0.01;

    private PredictionAnswer() {}

    /**
     * One view's held-out R² beyond the metadata.
     *
     * @param error its standard error; NaN if the model has none
     * @param screened the same R² without wild values, one of which can spoil it
     */
    private record Share(String view, double value, double error, double screened) {
        /** Cross-validation gives unrelated views an R² below 0, so one standard error above 0 is already rare. */
        boolean isClear() {
            return value >= LITTLE && !(value < error);
        }

        boolean isLittle() {
            return value < LITTLE && !(screened >= LITTLE);
        }

        String words() {
            return (isClear() ? percent(value) : isLittle() ? "next to nothing" : "no clear share") + " of " + view;
        }
    }

    static Optional<String> of(FittedModel model) {
        List<Share> shares = HeldOut.of(model).stream()
                .filter(view -> !Double.isNaN(view.beyondCovariates()))
                .map(view -> new Share(
                        view.view(),
                        view.beyondCovariates(),
                        stored(model, view, Calibrator.STANDARD_ERROR),
                        stored(model, view, Calibrator.SCREENED)))
                .toList();
        if (shares.isEmpty()) {
            return Optional.empty();
        }
        List<String> design = designColumns(model);
        String where = "Prediction: in samples left out"
                + (design.isEmpty()
                        ? ""
                        : say(
                                ", and beyond what %s %s",
                                and(design, NAMED), design.size() == 1 ? "predicts" : "predict"));
        if (shares.stream().allMatch(Share::isLittle)) {
            return Optional.of(say(
                    "%s, no view predicts another, so they have little %sin common.",
                    where, design.isEmpty() ? "" : "else "));
        }
        return Optional.of(
                shares.stream().noneMatch(Share::isClear)
                        ? where + ", no view predicts another by clearly more than chance."
                        : say(
                                "%s, the other views explain %s.",
                                where, FitAnswer.listOrRange(shares, Share::value, Share::words)));
    }

    /** The columns of the metadata that the model predicts from. */
    public static List<String> designColumns(FittedModel model) {
        return Stream.of(
                        Effects.of(model).stream().flatMap(effects -> effects.columns().stream()),
                        SampleGroups.of(model).stream().map(SampleGroups::column),
                        Courses.of(model).stream().flatMap(courses -> courses.over().stream()))
                .flatMap(columns -> columns)
                .distinct()
                .toList();
    }

    private static double stored(FittedModel model, HeldOut view, String name) {
        Attributes scores =
                model.attributes().child("prediction").child(view.view()).child("absent");
        return scores.has(name) ? scores.number(name) : Double.NaN;
    }
}
