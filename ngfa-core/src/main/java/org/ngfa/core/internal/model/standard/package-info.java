/** The priors that ngfa ships. */
package org.ngfa.core.internal.model.standard;
