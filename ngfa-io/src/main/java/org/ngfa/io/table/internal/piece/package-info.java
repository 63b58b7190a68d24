/** Reads one text table in pieces, so that the machines of a cluster can share the work. */
package org.ngfa.io.table.internal.piece;
