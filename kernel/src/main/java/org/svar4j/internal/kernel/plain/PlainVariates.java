package org.svar4j.internal.kernel.plain;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.math.Variates;

/** Fills batches from the scalar definition of the streams. */
final class PlainVariates {
  private final Variates variates = new Variates();

  void fill(boolean normal, Streams streams, int purpose, int first, Batch out, int count) {
    int end = first + out.rows() * out.cols();
    double[] data = out.data();
    for (int draw = 0; draw < count; draw++) {
      select(streams, draw);
      int at = out.start(draw);
      for (int position = first; position < end; ) {
        int number = position / 4;
        double[] block =
            normal ? variates.normals(purpose, number) : variates.uniforms(purpose, number);
        do {
          data[at] = block[position % 4];
          at += Batch.TILE;
          position++;
        } while (position < end && position % 4 != 0);
      }
    }
  }

  void gammas(Streams streams, int purpose, GammaShapes shapes, Batch out, int count) {
    for (int draw = 0; draw < count; draw++) {
      select(streams, draw);
      for (int j = 0; j < out.cols(); j++) {
        out.set(draw, 0, j, variates.gamma(purpose, j, shapes.shape(j)));
      }
    }
  }

  private void select(Streams streams, int slot) {
    variates.select(streams.seed(), streams.draws()[slot], streams.tries()[slot]);
  }
}
