/** The connection to Spark, its settings, and sums whose order no schedule changes. */
package org.ngfa.spark.internal.cluster;
