/** Formats other than plain delimited text. */
package org.ngfa.io.table.internal.format;
