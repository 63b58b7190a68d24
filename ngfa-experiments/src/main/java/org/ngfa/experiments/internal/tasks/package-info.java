/** The built-in tasks and metrics. */
package org.ngfa.experiments.internal.tasks;
