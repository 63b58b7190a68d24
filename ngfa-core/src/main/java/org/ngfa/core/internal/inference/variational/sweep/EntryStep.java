package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.binding.EntryView;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.ScaledView;

/**
 * A view under an entry likelihood during one sweep. Each pass expands the likelihood afresh and holds the weights, so
 * the precisions only summarise them, for the search and for the correlations of the next expansion.
 */
final class EntryStep implements LikelihoodStep {
    /** The most that one coefficient's update may change an η by. */
    private static final double LONGEST_STEP = 2;

    private static final double LEAST_WEIGHT = 1e-8;

    /** For each observed entry, in nats. If the expansion may miss the bound by more, a further pass measures it. */
    private static final double DOUBT = 1e-6;

    /** Nor is that pass needed while the doubt is below this share of what the step has gained. */
    private static final double DOUBT_OF_GAIN = 0.1;

    private final Passes data;
    private final int index;
    private final double longestStep;
    private final EntryView entries;
    private final ScaledView view;
    private final Precisions before;

    /** Whether the weights before are those of a sweep, and not made up. */
    private final boolean swept;

    private final double[] bySample;
    private final double[] byFeature;
    private final double[] sampleBounds;
    private final ParameterStep parameters;
    private final Expansion.Kind kind;
    private final double[] sampleGains;
    private double meanWeight;
    private @Nullable Expansion ofSamples;

    EntryStep(ModelOnData model, int index, VariationalState state, int caution) {
        this.data = model.data();
        this.index = index;
        this.kind = caution > 0 ? Expansion.Kind.EXACT : Expansion.Kind.APPROXIMATE;
        this.longestStep = LONGEST_STEP / Math.pow(4, Math.max(caution - 1, 0));
        this.entries = model.entries(index);
        this.view = data.views().get(index);
        this.before = state.noise().get(index);
        this.swept = state.elbo() > Double.NEGATIVE_INFINITY;
        this.bySample = new double[before.bySample().length];
        this.byFeature = new double[view.size()];
        this.sampleGains = new double[bySample.length];
        this.sampleBounds = new double[bySample.length];
        this.parameters = new ParameterStep(entries, before.parameters(), view.size());
    }

    @Override
    public Operand forFeatures(Scores scores, ViewLoadings loadings) {
        Expansion expansion = expansion(kind, scores, loadings, before.byFeature());
        return expansion.scores().expanded(expansion);
    }

    @Override
    public double featurePrecision(int feature) {
        return 1;
    }

    @Override
    public void observeFeature(Strip strip, int feature, double error, double weight) {
        byFeature[feature] = weight(strip, feature) * damping(strip, feature);
        parameters.observe((ExpandedStrip) strip, feature);
    }

    /**
     * A rare feature's weight grows steeply with the variance of its η, which is one over that weight, so the two would
     * swing ever wider from sweep to sweep. A weight therefore falls only a third of the way, in logarithms.
     */
    @Override
    public double damping(Strip strip, int feature) {
        return swept ? Math.max(Math.pow(before.byFeature()[feature] / weight(strip, feature), 2.0 / 3), 1) : 1;
    }

    private double weight(Strip strip, int feature) {
        return Math.max(((ExpandedStrip) strip).weight(feature) / view.observed(feature), LEAST_WEIGHT);
    }

    @Override
    public void learnFromFeatures() {
        meanWeight = Arrays.stream(byFeature).average().orElseThrow();
        parameters.learn();
    }

    @Override
    public Operand forSamples(Scores scores, ViewLoadings loadings) {
        ofSamples = expansion(kind, scores, loadings, byFeature);
        return ofSamples.loadings().expanded(ofSamples);
    }

    @Override
    public double samplePrecision(int sample) {
        return 1;
    }

    @Override
    public void observeSample(Strip strip, int sample, double error) {
        double weight =
                ((ExpandedStrip) strip).weight(sample) / (view.keptCells().get(sample) * meanWeight);
        bySample[sample] = view.has(sample) ? Math.max(weight, LEAST_WEIGHT) : 1;
        sampleBounds[sample] = -error / 2;
        sampleGains[sample] = Math.abs(sampleBounds[sample] - ((ExpandedStrip) strip).bound(sample));
    }

    @Override
    public double learnFromSamples(ScoreStep.Result scored, ViewLoadings loadings) {
        Expansion after = expansion(Expansion.Kind.BOUND, scored.scores(), loadings, byFeature);
        double allowed = Math.max(
                DOUBT * view.cells(), DOUBT_OF_GAIN * Arrays.stream(sampleGains).sum());
        if (!(doubt(Objects.requireNonNull(ofSamples), after.scores()) <= allowed)) {
            OneView.pass(
                    data,
                    index,
                    true,
                    after.loadings().expanded(after),
                    (strip, n) -> sampleBounds[n] = ((ExpandedStrip) strip).bound(n));
        }
        return Arrays.stream(sampleBounds).sum() + parameters.elbo();
    }

    /** Under a link that is not linear, a step moves no η by more than the longest step. */
    @Override
    public double[] reaches(Operand operand) {
        boolean linear = entries.likelihood().link() == EntryLikelihood.Link.IDENTITY;
        return Arrays.stream(largest(operand))
                .map(largest -> linear ? 0 : largest / longestStep)
                .toArray();
    }

    /** The size of the third-order term: each sample's gain, times a third of the most that an η of it has moved. */
    private double doubt(Expansion old, Operand scores) {
        double[] largest = largest(old.loadings());
        double doubt = 0;
        for (int n = 0; n < sampleGains.length; n++) {
            double moved = 0;
            for (int c = 0; c < largest.length; c++) {
                moved += Math.pow(largest[c] * (scores.mean(n, c) - old.scores().mean(n, c)), 2);
            }
            doubt += sampleGains[n] * Math.expm1(Math.sqrt(moved)) / 3;
        }
        return doubt;
    }

    private static double[] largest(Operand operand) {
        double[] largest = new double[operand.width()];
        for (int row = 0; row < operand.mean().length / operand.rowLength(); row++) {
            for (int c = 0; c < largest.length; c++) {
                largest[c] = Math.max(largest[c], Math.abs(operand.mean(row, c)));
            }
        }
        return largest;
    }

    @Override
    public Precisions precisions() {
        return new Precisions(bySample, byFeature, parameters.values());
    }

    private Expansion expansion(Expansion.Kind wanted, Scores scores, ViewLoadings loadings, double[] featureWeights) {
        return new Expansion(
                wanted,
                entries.likelihood(),
                scores.operand(loadings, before.bySample(), Operand.Wanted.GRAM),
                loadings.operand(loadings.learnedVariance(), featureWeights),
                parameters.values(),
                0);
    }
}
