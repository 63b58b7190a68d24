/** The subsamples by which large data are fitted. */
package org.ngfa.core.internal.analysis.sampling;
