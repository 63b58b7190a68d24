/**
 * What goes into a fit and what comes out: views, settings, the {@link org.ngfa.core.Method} that every algorithm
 * implements, the fitted model and its predictions.
 */
package org.ngfa.core;
