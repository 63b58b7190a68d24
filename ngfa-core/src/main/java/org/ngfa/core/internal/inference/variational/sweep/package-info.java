/** The variational posterior, and the sweeps of coordinate ascent that improve it. */
package org.ngfa.core.internal.inference.variational.sweep;
