/** Tells numbers from text and from missing values, and parses them with either decimal mark. */
package org.ngfa.io.table.internal.number;
