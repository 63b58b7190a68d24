/** The tables that the commands write for a fit or a prediction. */
package org.ngfa.io.results;
