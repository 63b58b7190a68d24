/** Studies from config files: loading them, running their jobs, and writing their simulated data. */
package org.ngfa.experiments.internal.study;
