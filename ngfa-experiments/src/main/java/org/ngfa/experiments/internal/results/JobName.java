package org.ngfa.experiments.internal.results;

/** Says which job of a study is meant. */
public record JobName(String dataset, String method, int repeat) {}
