/** Hands data back in their own units: with their holes filled, or less some covariates and factors. */
@NullMarked
package org.ngfa.core.internal.analysis.restore;

import org.jspecify.annotations.NullMarked;
