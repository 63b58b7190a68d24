package org.ngfa.baselines.internal.bass;

/** The shape of both gamma distributions at each level of the three-parameter beta prior, as EM uses them. */
enum PriorShapes {
    /** The model's own. */
    HORSESHOE(0.5, 0.5, 0.5),

    /** The authors' for the parameter-expanded steps, in which no loading should vanish before the factors have turned. */
    MILD(20, 10, 5);

    final double local;
    final double factor;
    final double global;

    PriorShapes(double local, double factor, double global) {
        this.local = local;
        this.factor = factor;
        this.global = global;
    }

    /** The mode of x^(order − 1) exp(−(a·x + b/x) / 2), in the form that does not cancel. */
    static double mode(double order, double a, double b) {
        double power = order - 1;
        double root = Math.sqrt(power * power + a * b);
        return power >= 0 ? (power + root) / a : b / (root - power);
    }
}
