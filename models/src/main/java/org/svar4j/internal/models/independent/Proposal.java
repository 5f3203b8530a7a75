package org.svar4j.internal.models.independent;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.routine.Rotations;
import org.svar4j.internal.models.reducedform.ReducedForms;

/** The first step of every try: a reduced form's Cholesky factor L times a uniform rotation Q. */
final class Proposal {
  private final Kernels kernels;
  private final ReducedForms.Source reducedForm;
  private final Rotations rotations;
  private final Batch rotationRows;
  private final Batch factorTransposed;
  private final Batch impacts;

  /** Prepares to write as many columns of LQ as {@code impacts} has rows. */
  Proposal(Kernels kernels, ReducedForms.Source reducedForm, Batch impacts, int capacity) {
    this.kernels = kernels;
    this.reducedForm = reducedForm;
    this.impacts = impacts;
    rotations = new Rotations(kernels, impacts.cols(), impacts.rows(), capacity);
    rotationRows = rotations.columns().transposed();
    factorTransposed = reducedForm.factor().transposed();
  }

  void draw(Streams streams, int count) {
    reducedForm.drawFactor(streams, count);
    rotations.draw(streams, count);
    kernels.multiply(rotationRows, factorTransposed, impacts, count);
  }
}
