/** Saves and loads fitted models, and the checkpoints of fits that are still running. */
package org.ngfa.io.store;
