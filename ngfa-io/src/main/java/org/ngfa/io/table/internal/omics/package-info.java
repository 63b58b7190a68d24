/** Reads the files of single-cell and microbiome studies: AnnData, MuData, 10x Genomics, Matrix Market and BIOM. */
package org.ngfa.io.table.internal.omics;
