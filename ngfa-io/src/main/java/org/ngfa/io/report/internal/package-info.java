/** The toolkit behind both kinds of report: pages of text, tables and charts. Not part of the public API. */
package org.ngfa.io.report.internal;
