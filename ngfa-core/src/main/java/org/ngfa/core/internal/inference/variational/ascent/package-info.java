/**
 * A run of sweeps: pruning before each, the leaps between them, and the rule by which they end.
 *
 * <p>A <em>sweep</em> updates every part of the posterior once. A <em>leap</em> moves the posterior further than the
 * last sweep did. A <em>pair</em> is one factor in one view, and its <em>age</em> is the number of sweeps since it was
 * switched on.
 */
package org.ngfa.core.internal.inference.variational.ascent;
