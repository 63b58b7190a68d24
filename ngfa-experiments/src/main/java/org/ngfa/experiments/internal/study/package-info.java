/** Studies from config files: loading them, running their cells, and writing their simulated data. */
package org.ngfa.experiments.internal.study;
