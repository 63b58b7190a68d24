/** Finds the header, names and values among the rows of a wide or long table, and reads them as views. */
package org.ngfa.io.table.internal.layout;
