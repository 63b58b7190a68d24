/** The data before a fit: their order, their transforms, and the advice that checks give about them. */
package org.ngfa.core.internal.data;
