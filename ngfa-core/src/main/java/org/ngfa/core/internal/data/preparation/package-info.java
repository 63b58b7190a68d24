/** The arithmetic of transforms and of the choice of features, on rows that may be sparse. */
package org.ngfa.core.internal.data.preparation;
