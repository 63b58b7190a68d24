/** Groups of flags and arguments that commands share. */
package org.ngfa.cli.internal.option;
