package org.ngfa.core.internal.inference.variational.ascent;

import java.util.Optional;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.model.binding.ModelOnData;

/**
 * The built-in accelerator. Plain sweeps crawl along the valleys of the ELBO, so the posterior is {@linkplain Extrapolation
 * extrapolated} with Nesterov's weights, and under entry likelihoods {@linkplain Shear sheared} first.
 *
 * @param friction after n good sweeps in a row, the leap is n / (n + friction) times the last change; 3 is Nesterov's value
 */
public record Momentum(double friction, Extrapolation.Tuning extrapolation, Optional<ShearStep.Tuning> shear)
        implements Accelerator {
    public static final Momentum DEFAULT =
            new Momentum(3, Extrapolation.Tuning.DEFAULT, Optional.of(ShearStep.Tuning.DEFAULT));

    /** For loadings that are held, which a shear would change. */
    public static final Momentum UNSHEARED = new Momentum(DEFAULT.friction, DEFAULT.extrapolation, Optional.empty());

    @Override
    public Optional<Leap> leap(ModelOnData model, Ascent ascent, VariationalState pruned) {
        if (ascent.streak() == 0 || pruned.factors() != ascent.posterior().factors()) {
            return Optional.empty();
        }
        VariationalState sheared = ascent.earlier().shear().applyTo(model, pruned);
        return Optional.of(new Leap(
                sheared,
                ascent.earlier().through(sheared, ascent.streak() / (ascent.streak() + friction), extrapolation)));
    }

    @Override
    public Extrapolation remember(ModelOnData model, VariationalState from, Sweep.Result sweep) {
        return Extrapolation.from(
                model,
                from,
                shear.filter(tuning -> Shear.suits(model))
                        .map(tuning -> ShearStep.after(model, sweep, tuning))
                        .orElse(Shear.NONE));
    }
}
