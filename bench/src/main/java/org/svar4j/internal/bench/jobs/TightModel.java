package org.svar4j.internal.bench.jobs;

import java.io.IOException;
import java.nio.file.Path;
import org.svar4j.internal.bench.Commands;

/** Models with so many restrictions that accept-reject finds next to nothing. */
@SuppressWarnings("ImmutableEnumChecker") // A size is a record of numbers.
public enum TightModel {
  TIGHT_20(new SimulatedModel.Size(20, 4, 6, 60, 0)),
  TIGHT_35(new SimulatedModel.Size(35, 5, 8, 90, 15));

  private final SimulatedModel.Size size;

  TightModel(SimulatedModel.Size size) {
    this.size = size;
  }

  public SimulatedModel.Size size() {
    return size;
  }

  /** Writes the data and the spec, and returns the path of the spec. */
  public Path write(Path folder) throws IOException {
    return new SimulatedModel(size).write(folder, Commands.nameOf(this));
  }
}
