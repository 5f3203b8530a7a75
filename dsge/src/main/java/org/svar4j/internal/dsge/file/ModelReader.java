package org.svar4j.internal.dsge.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.expression.TooLargeException;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.model.ModelException;

/** Reads a model in Dynare's language. Every fault is a {@link ModelException}. */
public final class ModelReader {
  private ModelReader() {}

  public static Model read(Path file) {
    return read(file, Map.of());
  }

  /** Reads with macro variables already defined, each by an expression, as Dynare's -D does. */
  public static Model read(Path file, Map<String, String> definitions) {
    return read(Line.read(file), file.toString(), file, definitions);
  }

  public static Model parse(String text) {
    return read(Line.split(text, "the model"), "the model", null, Map.of());
  }

  private static Model read(
      List<Line> written, String name, @Nullable Path file, Map<String, String> definitions) {
    var draft = new Draft();
    var macros = new Macros(file == null ? null : file.resolveSibling(""), draft.notices);
    macros.takeOptions(written);
    macros.define(definitions);
    List<Line> lines = macros.expand(written);
    if (lines.isEmpty()) {
      throw new ModelException(name, "there is no model block");
    }
    try {
      var statements = new Statements(lines, draft);
      Model model = statements.read(name, macros.included());
      if (file != null && !statements.hasExactSteadyState()) {
        refuseSteadyStateFile(file);
      }
      return model;
    } catch (TooLargeException e) {
      throw new ModelException(name, String.valueOf(e.getMessage()));
    }
  }

  /** Dynare would call it, and it often sets parameters too. */
  private static void refuseSteadyStateFile(Path file) {
    String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path function = file.resolveSibling(stem + "_steadystate.m");
    if (Files.exists(function)) {
      throw new ModelException(
          file.toString(),
          "its steady state is in "
              + function.getFileName()
              + ", MATLAB code that is not run; put it in steady_state_model, or move that file"
              + " away to search from initval");
    }
  }
}
