/** What the families of baselines share: restarts, checkpoints, stopping, and the passes over the data. */
package org.ngfa.baselines.internal.common;
