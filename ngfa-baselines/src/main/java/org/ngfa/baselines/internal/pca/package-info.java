/** Principal component analysis through the passes over the data. */
package org.ngfa.baselines.internal.pca;
