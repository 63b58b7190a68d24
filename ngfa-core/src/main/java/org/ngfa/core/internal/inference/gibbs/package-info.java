/** The Gibbs sampler: its chains, and the averaging of their draws. */
package org.ngfa.core.internal.inference.gibbs;
