/** The built-in simulator of sparse and dense factors. */
package org.ngfa.experiments.internal.simulation;
