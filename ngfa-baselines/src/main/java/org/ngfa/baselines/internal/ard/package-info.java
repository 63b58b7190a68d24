/** Variational inference under automatic relevance determination (ARD): GFA, BIBFA and BCCA. */
package org.ngfa.baselines.internal.ard;
