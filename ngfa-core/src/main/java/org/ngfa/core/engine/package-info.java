/** The three engines of the model, and the priors that they can choose from. */
package org.ngfa.core.engine;
