package org.ngfa.core.internal.fit;

import java.util.List;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;

/**
 * A method's whole answer in scaled units, before {@link Assembly}.
 *
 * @param scores sample × factor
 * @param views the answer for each view
 * @param diagnostics how the fit went
 */
public record RawFit(Estimate scores, List<RawView> views, Diagnostics diagnostics) {}
