/** The methods that fit ngfa's model, and the means to give them other priors, likelihoods and steps. */
package org.ngfa.core.engine;
