/** Checks that warn of likely mistakes in the data, before a fit or a prediction. */
package org.ngfa.core.checks;
