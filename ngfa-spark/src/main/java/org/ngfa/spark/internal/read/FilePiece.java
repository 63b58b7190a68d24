package org.ngfa.spark.internal.read;

import java.io.Serializable;

/**
 * A stretch of a file that one task reads.
 *
 * @param linesBefore in text, the lines above it
 */
record FilePiece(StoredFile file, long start, long end, long linesBefore) implements Serializable {}
