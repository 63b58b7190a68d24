/** What the engines share about a model: its priors bound to the data, and the counts of inclusions. */
package org.ngfa.core.internal.model.binding;
