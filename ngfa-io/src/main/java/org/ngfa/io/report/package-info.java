/** The report of a fit: one HTML page that needs no network. */
package org.ngfa.io.report;
