/** Tests for plug-ins. Extend {@link org.ngfa.testkit.PluginContract}, or call the checks from tests of your own. */
package org.ngfa.testkit;
