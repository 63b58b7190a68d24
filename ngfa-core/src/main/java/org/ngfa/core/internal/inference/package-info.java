/** The passes over the data, and the engines that fit a model with them. */
package org.ngfa.core.internal.inference;
