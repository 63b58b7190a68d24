/** Whole fits that executors make: the jobs of a study, and the refits of an analysis. */
package org.ngfa.spark.internal.tasks;
