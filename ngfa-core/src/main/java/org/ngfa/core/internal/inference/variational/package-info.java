/** The variational engines: restarts of sweeps and search, and their checkpoints. */
package org.ngfa.core.internal.inference.variational;
