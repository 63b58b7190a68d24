/** Pairs the factors of several fits, averages them, and measures how well they agree. */
@NullMarked
package org.ngfa.core.internal.analysis.consensus;

import org.jspecify.annotations.NullMarked;
