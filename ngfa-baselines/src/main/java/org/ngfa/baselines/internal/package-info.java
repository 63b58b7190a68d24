/** Registers the baselines as methods. */
package org.ngfa.baselines.internal;
