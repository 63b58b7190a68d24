/** The methods that ngfa is compared with. Each is a {@link org.ngfa.core.Method}, written from its own paper. */
package org.ngfa.baselines;
