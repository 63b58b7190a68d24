/** Priors on the loadings besides the default one. Like plug-ins, they use public packages alone. */
package org.ngfa.core.internal.model.loadings;
