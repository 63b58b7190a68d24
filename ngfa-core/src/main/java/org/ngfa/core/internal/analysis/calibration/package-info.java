/** Learns from refits, and the samples that they left out, how much dense remainder to add and how wide intervals are. */
package org.ngfa.core.internal.analysis.calibration;
