/** Finds wild entries, outlying samples and near-copies of features, and keeps them from making factors. */
package org.ngfa.core.internal.analysis.screening;
