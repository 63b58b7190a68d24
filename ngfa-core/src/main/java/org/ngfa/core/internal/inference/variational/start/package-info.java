/** The posteriors that a variational fit starts from. */
package org.ngfa.core.internal.inference.variational.start;
