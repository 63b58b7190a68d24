/** Binary tables whose columns have types: Parquet, Feather, R and NumPy. Their rows are then judged as those of text. */
package org.ngfa.io.table.internal.typed;
