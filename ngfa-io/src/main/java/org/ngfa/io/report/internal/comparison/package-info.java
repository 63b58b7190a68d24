/** How the factors of two fits pair up. */
package org.ngfa.io.report.internal.comparison;
