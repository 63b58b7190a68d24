/** Rows of text fields, whatever file they come from. */
package org.ngfa.io.table.internal.row;
