/** What surrounds a fit: screening before it, and calibration and prediction after it. */
package org.ngfa.core.internal.analysis;
