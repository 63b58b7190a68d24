/** The {@code ngfa} command: its subcommands, and the wiring of methods and plug-ins. */
package org.ngfa.cli;
