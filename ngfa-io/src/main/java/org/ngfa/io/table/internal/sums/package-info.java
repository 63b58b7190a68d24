/** Finds the samples and features of a view that only sum up others. */
package org.ngfa.io.table.internal.sums;
