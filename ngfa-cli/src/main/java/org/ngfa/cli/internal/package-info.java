/** Starts the process, wires the modules and chooses the command. */
package org.ngfa.cli.internal;
