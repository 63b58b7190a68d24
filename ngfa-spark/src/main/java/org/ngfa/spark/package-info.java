/** Runs the commands of ngfa on Apache Spark. */
package org.ngfa.spark;
