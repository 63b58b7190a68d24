/** Runs, measures and stores single jobs, and collects their results. */
package org.ngfa.experiments.internal.run;
