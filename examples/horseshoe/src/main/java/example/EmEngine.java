package example;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.NoisePrior;

/** Variational EM from a random start, with one noise level for each view. It keeps all its factors. */
final class EmEngine implements InferenceEngine {
    private static final Setting<Integer> MAX_ITERATIONS = Setting.count("max-iterations", 1000, 1, "The most sweeps");

    /** The gain of the bound, for each observed value, at which the fit stops. */
    private static final double TOLERANCE = 1e-5;

    @Override
    public String name() {
        return "em";
    }

    @Override
    public String description() {
        return "Variational EM with a fixed number of factors";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MAX_ITERATIONS);
    }

    @Override
    public Engine kind() {
        return Engine.MEAN_FIELD;
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("loadings", "horseshoe", "noise", "view");
    }

    @Override
    public int automaticCeiling(Passes data, Settings settings) {
        return 5;
    }

    @Override
    public void check(Model model, Settings settings) {
        for (ViewModel view : model.views()) {
            require(
                    view.likelihood() instanceof GaussianLikelihood gaussian
                            && gaussian.noise().sharing() == NoisePrior.Sharing.VIEW,
                    "a Gaussian likelihood with noise=view");
            require(
                    view.loadings().sparsity() == LoadingPrior.Sparsity.NONE,
                    "loadings without a spike, such as loadings=horseshoe");
            require(!view.loadings().couplesFeatures(), "loadings that are independent of each other");
        }
        require(!model.scores().couplesSamples(), "scores that are independent of each other");
        require(model.covariates().columns() == 0, "a model without covariates");
    }

    @Override
    public Posterior infer(Model model, Passes data, Settings settings, FitContext context) {
        EmFit fit = new EmFit(model, data, context.seed());
        List<TracePoint> trace = new ArrayList<>();
        double bound = Double.NEGATIVE_INFINITY;
        boolean converged = false;
        while (!converged && trace.size() < settings.get(MAX_ITERATIONS)) {
            double next = fit.sweep();
            converged = next - bound < TOLERANCE * data.cells();
            bound = next;
            trace.add(new TracePoint(trace.size() + 1, bound, model.truncation()));
            context.progress().accept(trace.get(trace.size() - 1));
        }
        List<String> warnings = converged ? List.of() : List.of(Ceilings.iterations(trace.size()));
        return fit.posterior(new Diagnostics(converged, trace.size(), bound, trace, data.kernel(), Map.of(), warnings));
    }

    private static void require(boolean served, String what) {
        if (!served) {
            throw new InputException("'em' serves only " + what + ". 'cvi' serves every part.");
        }
    }
}
