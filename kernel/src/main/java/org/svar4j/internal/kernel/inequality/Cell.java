package org.svar4j.internal.kernel.inequality;

/** A place in each draw's matrix. */
public record Cell(int row, int col) {}
