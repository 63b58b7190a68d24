/** Likelihoods: how a view's values depend on the factors. */
package org.ngfa.core.likelihood;
