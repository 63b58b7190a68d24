/** Reads and preprocesses a study's data sets. */
package org.ngfa.experiments.internal.data;
