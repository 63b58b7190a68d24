/** Sorts data by name before a fit, and rearranges a fitted model's samples, views, features and factors after it. */
package org.ngfa.core.internal.data.ordering;
