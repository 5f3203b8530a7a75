package org.svar4j.internal.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the tests find the project's files. They run in the {@code cli} folder. */
final class Project {
  static final Path ROOT = Path.of("").toAbsolutePath().getParent();
  static final Path EXAMPLE = ROOT.resolve("examples/monetary.toml");
  static final Path US_MACRO = ROOT.resolve("testdata/us-macro.csv");

  private Project() {}

  /** A file of the replication material beside the project. Skips the test if there is none. */
  static Path shared(String name) {
    Path shared = ROOT.resolveSibling("shared");
    assumeTrue(Files.isDirectory(shared), "needs the replication material in ../shared");
    return shared.resolve(name);
  }
}
