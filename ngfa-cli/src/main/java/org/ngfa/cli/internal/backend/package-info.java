/** Where fits and studies run, with their memory and checkpoints. */
package org.ngfa.cli.internal.backend;
