package org.svar4j.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A data file of a spec.
 *
 * @param name as the spec gives it
 * @param path where that leads from the working folder
 */
record DataFile(String name, Path path, String sha256) {

  /** Takes the checksum now, since the file may have changed by the end of a long run. */
  static DataFile of(String name, Path path) {
    // A device or a pipe may never end, and cannot be read a second time.
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(path + " is not a regular file");
    }
    try (var in = new DigestInputStream(Files.newInputStream(path), sha256Digest())) {
      in.transferTo(OutputStream.nullOutputStream());
      return new DataFile(name, path, HexFormat.of().formatHex(in.getMessageDigest().digest()));
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path + ": " + FileErrors.reason(e), e);
    }
  }

  private static MessageDigest sha256Digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
