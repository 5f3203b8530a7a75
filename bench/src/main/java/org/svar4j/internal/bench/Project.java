package org.svar4j.internal.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** The project's files. */
public final class Project {
  private Project() {}

  /** Resolves a path against the root that the scripts name, or else the nearest one above us. */
  public static Path file(String relative) {
    Path start = Path.of(System.getProperty("svar4j.root", "")).toAbsolutePath();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve("bench/pom.xml"))) {
        return folder.resolve(relative);
      }
    }
    throw new BenchException(start + " is not inside the svar4j project; set -Dsvar4j.root");
  }
}
