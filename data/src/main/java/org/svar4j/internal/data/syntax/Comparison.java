package org.svar4j.internal.data.syntax;

/**
 * Two neighbours of a chain such as {@code a > b > 0}.
 *
 * @param offset where the relation stands in the text
 * @param relation one of {@code < <= > >= =}
 */
public record Comparison(int offset, String relation, Node left, Node right) {}
