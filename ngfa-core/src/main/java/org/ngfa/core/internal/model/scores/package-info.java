/** Priors on the scores that use the design of a study, and sparse scores. Like plug-ins, they use public packages alone. */
package org.ngfa.core.internal.model.scores;
