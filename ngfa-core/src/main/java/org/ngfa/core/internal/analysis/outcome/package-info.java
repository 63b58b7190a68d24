/** Survival, and the prediction of an outcome from a fit. */
@NullMarked
package org.ngfa.core.internal.analysis.outcome;

import org.jspecify.annotations.NullMarked;
