package org.ngfa.core.internal.variational;

/**
 * A change of structure that is to be tried.
 *
 * @param start the posterior just after the change
 * @param grows whether it adds pairs, so that it has come to nothing once they are pruned again
 */
record Move(VariationalState start, boolean grows) {}
