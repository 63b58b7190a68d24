/** Turns covariates into a design matrix, and stores and reads what a model learned from a study's design. */
package org.ngfa.core.internal.model.design;
