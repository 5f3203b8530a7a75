package org.svar4j.internal.data.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.syntax.Source;

/** The functions of formulas. */
enum Builtin {
  LOG,
  EXP,
  DIFF,
  LAG,
  LEAD,
  DEMEAN,
  DETREND,
  STANDARDIZE;

  private static final List<String> NAMES = Arrays.stream(values()).map(Builtin::written).toList();

  static Builtin named(String name, Source source, int offset) {
    int index = NAMES.indexOf(name);
    if (index < 0) {
      throw source.error(offset, Spelling.unknown("function", name, NAMES));
    }
    return values()[index];
  }

  int arguments() {
    return this == LAG || this == LEAD ? 2 : 1;
  }

  String written() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return written() + (arguments() == 2 ? "(x, k), with k a whole number of periods" : "(x)");
  }
}
