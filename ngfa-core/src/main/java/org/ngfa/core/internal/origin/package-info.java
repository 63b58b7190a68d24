/** Which plug-in each named part comes from. */
package org.ngfa.core.internal.origin;
