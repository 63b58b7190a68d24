/** Passes over data that stay on the executors. */
package org.ngfa.spark.internal.fit;
