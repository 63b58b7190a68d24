/** Figures and tables as files for a paper: SVG, PDF and LaTeX. */
package org.ngfa.experiments.internal.paper;
