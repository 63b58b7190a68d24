/**
 * How a file becomes views. {@code ViewFile} and {@code MetadataTable} lead through the packages below, in this order:
 * {@code source} opens the file, {@code text} or {@code format} cuts it into rows, {@code layout} finds the header, the
 * names and the annotation, {@code number} parses the values, and {@code join} lines the views up by sample. Not API.
 */
package org.ngfa.io.table.internal;
