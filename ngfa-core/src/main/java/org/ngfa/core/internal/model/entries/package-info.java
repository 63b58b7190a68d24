/** The likelihoods that ngfa ships besides the Gaussian one. */
package org.ngfa.core.internal.model.entries;
