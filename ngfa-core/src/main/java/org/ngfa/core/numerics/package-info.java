/** Numerical tools that the engines, the baselines and plug-ins share. */
package org.ngfa.core.numerics;
