/** The short results of a command, for the terminal and for scripts. */
package org.ngfa.cli.internal.summary;
