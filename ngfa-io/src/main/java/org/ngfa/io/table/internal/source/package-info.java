/** What every reader starts from and gives back: the file, the options, limits, messages and parsed views. */
package org.ngfa.io.table.internal.source;
