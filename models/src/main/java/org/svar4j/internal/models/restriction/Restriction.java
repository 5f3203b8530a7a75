package org.svar4j.internal.models.restriction;

import java.util.List;
import org.svar4j.internal.kernel.inequality.Inequality;

/** What a user states in one line: inequalities that must all hold, and are reported together. */
public record Restriction(List<Inequality<Quantity>> inequalities) {

  /** Copies the list. */
  public Restriction {
    inequalities = List.copyOf(inequalities);
  }
}
