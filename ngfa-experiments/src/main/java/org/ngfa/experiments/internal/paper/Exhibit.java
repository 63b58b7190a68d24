package org.ngfa.experiments.internal.paper;

import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Table;

/** A figure or table for a paper. */
public sealed interface Exhibit {
    /** What its files are named after. */
    String name();

    /** Its number in print, such as "4a"; empty to count on from the one before. */
    String number();

    String caption();

    record OfChart(String name, String number, String caption, Chart chart) implements Exhibit {}

    record OfTable(String name, String number, String caption, Table table) implements Exhibit {}
}
