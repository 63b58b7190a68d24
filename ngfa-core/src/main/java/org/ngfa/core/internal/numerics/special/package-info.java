/** The gamma function's logarithm and its derivatives, the order of indices, and false discovery rates. */
package org.ngfa.core.internal.numerics.special;
