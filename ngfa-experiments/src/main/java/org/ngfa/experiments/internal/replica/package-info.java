/** The experiments of Yang and Koeppl (2018), run again. */
package org.ngfa.experiments.internal.replica;
