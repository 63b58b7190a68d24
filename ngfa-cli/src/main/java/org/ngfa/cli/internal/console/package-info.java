/** How a command speaks: results, notices, progress and failures. */
package org.ngfa.cli.internal.console;
