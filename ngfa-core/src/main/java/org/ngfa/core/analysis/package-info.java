/**
 * The analysis that {@code ngfa fit} runs around a method. It screens the data, repeats the fit on subsets of the
 * samples, and says which factors can be trusted.
 */
package org.ngfa.core.analysis;
