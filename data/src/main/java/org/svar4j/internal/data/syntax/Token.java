package org.svar4j.internal.data.syntax;

import org.svar4j.internal.data.Spelling;

/** A word or sign of an expression, at its offset in the text. */
record Token(Kind kind, String text, int offset) {

  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    RELATION,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  String describe() {
    return kind == Kind.END ? "the end" : Spelling.quote(text);
  }
}
