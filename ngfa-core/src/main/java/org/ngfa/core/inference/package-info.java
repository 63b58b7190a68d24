/** What an inference engine is given and what it returns: the passes over the data, and the posterior. */
package org.ngfa.core.inference;
