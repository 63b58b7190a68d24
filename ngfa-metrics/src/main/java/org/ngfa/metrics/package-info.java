/**
 * Scores for recovered loadings, rankings and predictions. Loadings are feature × factor matrices throughout. A score
 * that its input does not define is NaN.
 */
package org.ngfa.metrics;
