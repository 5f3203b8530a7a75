package org.svar4j.internal.models.independent;

import org.svar4j.internal.models.restriction.SignFlips;

/** How a try is given more than one chance. None of these changes the posterior. */
public enum Shortcut {
  /** The rotation is tested as drawn (Rubio-Ramirez, Waggoner and Zha 2010, algorithm 2). */
  NONE,
  /** Columns are negated where that helps: see {@link SignFlips}. */
  SIGN_FLIPS,
  /** Any column may serve for any shock, and draws are weighted: see {@link ColumnAssignment}. */
  ASSIGNMENT
}
