/**
 * Moves that add, delete, merge, unmix and split factors, each kept only if it raises the ELBO.
 *
 * <p>A <em>move</em> proposes a posterior with other factors, and its <em>trial</em> is a few sweeps from there. A
 * <em>round</em> tries moves on one posterior until a trial succeeds. A <em>birth</em> is a move that adds factors. A
 * <em>pair</em> is one factor in one view. The <em>noise edge</em> is the largest squared singular value that pure
 * noise of the same shape would have.
 */
package org.ngfa.core.internal.inference.variational.search;
