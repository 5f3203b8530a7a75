package org.svar4j;

import org.svar4j.internal.dsge.model.Options;

/** The options of a model file's first {@code stoch_simul}, or Dynare's defaults. Immutable. */
public final class DsgeOptions {
  private final Options options;

  DsgeOptions(Options options) {
    this.options = options;
  }

  /** Returns the order that {@link Dsge#solve()} tries, which may be more than it supports. */
  public int order() {
    return options.order();
  }

  /** Returns whether the file asks for {@code pruning}. */
  public boolean isPruned() {
    return options.pruning();
  }

  /** Returns {@code irf}: how many periods a response has, the impact among them. */
  public int responsePeriods() {
    return options.responsePeriods();
  }

  /** Returns {@code periods}: the length of a simulation, its burn-in included; 0 for none. */
  public int simulationPeriods() {
    return options.periods();
  }

  /** Returns {@code drop}: how many of those periods are the burn-in. */
  public int burnIn() {
    return options.drop();
  }

  /** Returns {@code ar}: the last lag of the autocorrelations. */
  public int autocorrelations() {
    return options.autocorrelations();
  }

  /** Returns {@code hp_filter}: the smoothing parameter for moments; 0 for no filter. */
  public double hpFilter() {
    return options.hpFilter();
  }
}
