/** The entry point of the {@code ngfa} command. */
package org.ngfa.cli;
