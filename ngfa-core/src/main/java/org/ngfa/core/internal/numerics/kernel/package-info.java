/** The inner loops, in plain Java and on the Vector API. */
package org.ngfa.core.internal.numerics.kernel;
