/** The likelihood for values below a limit of detection. Like a plug-in, it uses public packages alone. */
package org.ngfa.core.internal.model.censored;
