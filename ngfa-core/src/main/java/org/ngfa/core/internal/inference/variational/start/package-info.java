/** The posteriors that a variational fit starts from: random scores, or the leading singular vectors of the data. */
package org.ngfa.core.internal.inference.variational.start;
