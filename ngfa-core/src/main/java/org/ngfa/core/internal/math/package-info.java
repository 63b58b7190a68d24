/** Special functions, rotations and threads. */
package org.ngfa.core.internal.math;
