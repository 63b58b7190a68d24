/** The steps of a variational fit that a researcher can replace or add: a start, a move, and the prior odds of inclusion. */
package org.ngfa.core.recipe;
