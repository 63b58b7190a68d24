/** What a fit found, worked out once for the terminal and the report: the factors that lead, and their links to metadata. */
package org.ngfa.io.report.internal.findings;
