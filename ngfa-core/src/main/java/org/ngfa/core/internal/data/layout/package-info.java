/** A fitted model as bytes, for model files and for checkpoints that hold finished fits. */
@NullMarked
package org.ngfa.core.internal.data.layout;

import org.jspecify.annotations.NullMarked;
