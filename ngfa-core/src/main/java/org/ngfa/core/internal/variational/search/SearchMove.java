package org.ngfa.core.internal.variational.search;

import org.ngfa.core.internal.variational.sweep.VariationalState;

/**
 * A change of structure that is to be tried.
 *
 * @param start the posterior just after the change
 * @param grows whether it adds pairs, so that it has come to nothing once they are pruned again
 */
record SearchMove(VariationalState start, boolean grows) {}
