/** What a plug-in implements to add metrics, tasks and simulators to studies. */
package org.ngfa.experiments.plugin;
