/** The sections of a fit's report. {@code FitPage} puts them in order. */
package org.ngfa.io.report.internal.section;
