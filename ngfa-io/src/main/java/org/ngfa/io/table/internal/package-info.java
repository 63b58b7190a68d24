/**
 * How a file becomes views. {@code InputFile} unpacks it, {@code TextRows} or {@code Workbook} cuts it into rows,
 * {@code Frame} and {@code Layout} find the header and the names from the first rows, {@code WideTable} or
 * {@code LongTable} streams the rest through {@code Numbers}, and {@code Naming} and {@code Overlap} line the views up. Not API.
 */
package org.ngfa.io.table.internal;
