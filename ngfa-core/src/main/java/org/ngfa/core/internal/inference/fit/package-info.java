/** Centres and scales the data for a method, and turns its answer into a model in the user's units. */
package org.ngfa.core.internal.inference.fit;
