/** Names the samples and features of parsed views, and joins the views by sample. */
package org.ngfa.io.table.internal.join;
