/**
 * The base class of plug-ins, which add methods, priors and likelihoods by name. No other public package of the core
 * needs Guice.
 */
package org.ngfa.core.plugin;
