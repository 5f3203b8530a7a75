package org.svar4j.internal.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.table.Limits;

/** The one place where a file's bytes become text. */
final class TextFile {
  static final int MOST_BYTES = 64_000_000;
  static final int LONGEST_LINE = 1_000_000;

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextFile() {}

  /** Returns the text without a byte-order mark, and with each line ended by a line feed. */
  static String read(Path file) {
    String text = decode(file, bytesOf(file));
    if (text.indexOf(0) >= 0) {
      throw notText(file);
    }
    if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
      text = text.substring(1);
    }
    // Python's csv module ends lines with two carriage returns on Windows unless told not to.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    int longest = text.lines().mapToInt(String::length).max().orElse(0);
    Limits.require(file.toString(), longest, LONGEST_LINE, "characters in a line");
    return text;
  }

  private static byte[] bytesOf(Path file) {
    if (Files.isDirectory(file)) {
      throw new DataException(file + ": this is a folder, not a data file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Bounding the read, rather than asking for the size, covers pipes too.
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      Limits.require(file.toString(), bytes.length, MOST_BYTES, "bytes");
      return bytes;
    } catch (NoSuchFileException e) {
      throw new DataException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new DataException(file + ": no permission to read it", e);
    } catch (IOException e) {
      throw new DataException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private static String decode(Path file, byte[] bytes) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new DataException(file + ": this is a workbook or an archive; save the table as CSV");
    }
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return decodeStrictly(bytes, wide.get()).orElseThrow(() -> notText(file));
    }
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return decodeStrictly(bytes, UTF_8).orElseThrow(() -> notText(file));
    }
    // Code pages agree on digits and separators, so a wrong one can spoil only the look of a name.
    return decodeStrictly(bytes, UTF_8)
        .or(() -> decodeStrictly(bytes, Charset.forName("windows-1252")))
        .orElseGet(() -> new String(bytes, ISO_8859_1));
  }

  /** Recognises UTF-16 by its mark, or else by the zero byte of a first Latin character. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
      return Optional.of(UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  private static Optional<String> decodeStrictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException otherEncoding) {
      return Optional.empty();
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static DataException notText(Path file) {
    return new DataException(file + ": this is not readable text; save the table as CSV in UTF-8");
  }
}
