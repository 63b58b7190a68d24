/** The Gibbs samplers of sGFA and ssGFA, and the averaging of their draws. */
package org.ngfa.baselines.internal.sampler;
