/** A chain's state, and the moves that leave the posterior unchanged. */
package org.ngfa.core.internal.inference.gibbs.move;
