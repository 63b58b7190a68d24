/** Hadoop's file systems behind {@link java.nio.file.Path}, so that every command takes addresses. */
package org.ngfa.spark.internal.files;
