/** Tells annotation from measurements: by the headings that programs write, and by numbers unlike the rest. */
package org.ngfa.io.table.internal.annotation;
