/** A run of sweeps: pruning before each, the leaps between them, and the rule by which they end. */
package org.ngfa.core.internal.inference.variational.ascent;
