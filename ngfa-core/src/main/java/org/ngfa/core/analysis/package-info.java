/** A whole analysis around any method: screening, a fit that no order of the input changes, and which factors to trust. */
package org.ngfa.core.analysis;
