/** Arithmetic that knows nothing of the model. */
package org.ngfa.core.internal.numerics;
