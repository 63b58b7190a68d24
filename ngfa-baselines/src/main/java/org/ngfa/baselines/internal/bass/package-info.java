/** BASS: a Gibbs start, then EM under three-parameter beta priors. */
package org.ngfa.baselines.internal.bass;
