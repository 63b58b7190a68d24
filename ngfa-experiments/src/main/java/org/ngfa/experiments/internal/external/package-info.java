/** Runs a program in any language as a method of a study, exchanging CSV files with it. */
package org.ngfa.experiments.internal.external;
