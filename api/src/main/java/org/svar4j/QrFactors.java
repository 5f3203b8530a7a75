package org.svar4j;

/** The thin QR decompositions of a batch. Immutable. */
public final class QrFactors {
  private final Matrices q;
  private final Matrices r;

  QrFactors(Matrices q, Matrices r) {
    this.q = q;
    this.r = r;
  }

  /** Returns the factors with orthonormal columns, shaped like the input. */
  public Matrices q() {
    return q;
  }

  /** Returns the square upper triangles, which have no negative element on the diagonal. */
  public Matrices r() {
    return r;
  }
}
