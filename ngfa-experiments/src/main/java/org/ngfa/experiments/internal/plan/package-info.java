/** Checks a whole config and lays out its jobs: one method on one repeat of one data set. */
package org.ngfa.experiments.internal.plan;
