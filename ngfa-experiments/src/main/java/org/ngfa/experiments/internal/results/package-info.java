/** What a study found: metric values, failures, published figures, and the material for its charts. */
package org.ngfa.experiments.internal.results;
