/** Finds and loads plug-in jars. */
package org.ngfa.cli.internal.plugin;
