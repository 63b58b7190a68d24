/** The Guice bindings of the built-in engines and parts. */
package org.ngfa.core.internal.wiring;
