/**
 * The three priors of the model, each a small interface that serves every engine: which loadings are not zero
 * ({@link org.ngfa.core.prior.InclusionPrior}), how large those are ({@link org.ngfa.core.prior.SlabPrior}), and the
 * noise ({@link org.ngfa.core.prior.NoisePrior}). Priors are immutable, and see data that are centred and scaled.
 */
package org.ngfa.core.prior;
