/** The model that every engine fits, and the parts of which it is made. */
package org.ngfa.core.model;
