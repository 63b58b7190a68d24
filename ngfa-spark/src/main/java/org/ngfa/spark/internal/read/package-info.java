/** Reads views in pieces on the executors, or whole on one machine. */
package org.ngfa.spark.internal.read;
