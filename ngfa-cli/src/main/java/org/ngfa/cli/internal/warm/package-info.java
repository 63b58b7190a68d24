/** The warm engine, which runs the commands of the Python and R packages. None of its protocol is promised. */
package org.ngfa.cli.internal.warm;
