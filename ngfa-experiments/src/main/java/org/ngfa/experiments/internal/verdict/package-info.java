/** What the values of a study allow one to say: intervals for differences, and ranks over data sets. */
package org.ngfa.experiments.internal.verdict;
