package org.ngfa.core.internal.data.advice;

import org.ngfa.core.SparseRow;
import org.ngfa.core.View;

/** The sets of values that call for a likelihood of their own, the narrowest first. */
public enum ValueKind {
    BINARY,
    COUNTS,
    ANY;

    /** The narrowest set that holds a view's entries. */
    public static ValueKind of(View view) {
        ValueKind kind = BINARY;
        for (int n = 0; n < view.samples().size() && kind != ANY; n++) {
            SparseRow row = view.stored(n);
            for (int i = 0; i < row.size(); i++) {
                kind = kind.with(row.value(i));
            }
        }
        return kind;
    }

    /** The narrowest set that holds this one and an entry, which may be missing. */
    public ValueKind with(double x) {
        if (this == ANY || Double.isNaN(x) || x == 0 || x == 1) {
            return this;
        }
        return x > 0 && x == Math.rint(x) ? COUNTS : ANY;
    }
}
