/** Named sets of features, such as pathways, and the test of which of them a factor loads on. */
package org.ngfa.core.sets;
