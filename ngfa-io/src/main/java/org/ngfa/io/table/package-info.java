/** Reads users' tables as views or as metadata, and writes CSV. Start at {@link org.ngfa.io.table.ViewReader}. */
package org.ngfa.io.table;
