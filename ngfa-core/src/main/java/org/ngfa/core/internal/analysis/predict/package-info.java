/**
 * The mathematics of prediction: a new sample's scores, what they imply for each view, and the dense remainder. It works
 * on plain arrays, because {@code org.ngfa.core.Prediction} calls it and packages form no cycles.
 */
package org.ngfa.core.internal.analysis.predict;
