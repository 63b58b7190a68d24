/** Cuts delimited text into rows, after detecting its character set and separator. */
package org.ngfa.io.table.internal.text;
