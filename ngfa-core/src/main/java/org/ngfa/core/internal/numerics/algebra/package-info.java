/** Tall matrices, their rotations, and threads. */
package org.ngfa.core.internal.numerics.algebra;
