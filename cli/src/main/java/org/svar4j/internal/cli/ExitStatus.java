package org.svar4j.internal.cli;

/** What the process tells its caller. Scripts rely on these numbers. */
final class ExitStatus {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int BUDGET_SPENT = 3;

  /** The shell's number for Ctrl-C. After a real signal the JVM sets 128 plus its number. */
  static final int CANCELLED = 130;

  private ExitStatus() {}
}
