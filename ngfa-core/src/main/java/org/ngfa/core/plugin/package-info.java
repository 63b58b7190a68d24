/** Methods and priors by name, wired with Guice. Nothing else in the core needs Guice. */
package org.ngfa.core.plugin;
