/** The gamma function's logarithm and its derivatives. */
package org.ngfa.core.internal.special;
