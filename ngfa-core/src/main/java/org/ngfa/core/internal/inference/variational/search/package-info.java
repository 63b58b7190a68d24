/** Moves that add, delete, merge and unmix factors, each kept only if it raises the ELBO. */
package org.ngfa.core.internal.inference.variational.search;
