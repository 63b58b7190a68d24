/** The subcommands, one class each. */
package org.ngfa.cli.internal.command;
