/** Advice on data, before a fit or a prediction. */
package org.ngfa.core.checks;
