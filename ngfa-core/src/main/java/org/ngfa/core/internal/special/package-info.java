/** The gamma function's logarithm and its derivatives, and false discovery rates. */
package org.ngfa.core.internal.special;
