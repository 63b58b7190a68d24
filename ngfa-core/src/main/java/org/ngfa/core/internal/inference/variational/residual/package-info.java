/** What a posterior leaves unexplained, as a linear operator in which starts and moves look for factors. */
package org.ngfa.core.internal.inference.variational.residual;
