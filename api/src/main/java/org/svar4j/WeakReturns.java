package org.svar4j;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.optimal.Forecasting;
import org.svar4j.internal.models.optimal.Goal;
import org.svar4j.internal.models.optimal.Optima;
import org.svar4j.internal.models.optimal.Pricing;
import org.svar4j.internal.models.optimal.Stage;

/** Warns of shocks that were fitted to returns which may be noise. */
final class WeakReturns {
  private static final double SIGNIFICANCE = 0.05;

  private WeakReturns() {}

  /** Judges the highest optimum of each stage. */
  static void warn(Optima optima, List<String> shocks, Consumer<String> warnings) {
    for (int place = 0; place < optima.stages().size(); place++) {
      Stage stage = optima.stages().get(place);
      Optima.Peak peak = optima.outcome(place).peaks().get(0);
      int shock = stage.first();
      for (int term = 0; term < stage.goals().size(); term++) {
        Goal goal = stage.goals().get(term);
        String name = Spelling.quote(shocks.get(shock));
        if (goal instanceof Pricing pricing) {
          ofPricing(name, pricing.pValue(optima.estimate()), peak.values()[term], warnings);
        } else if (goal instanceof Forecasting forecasting) {
          double pValue = forecasting.pValue(optima.estimate(), peak.point()[shock]);
          ofForecasting(name, pValue, peak.values()[term], warnings);
        }
        shock += goal.shocks();
      }
    }
  }

  private static void ofPricing(
      String shock, double pValue, double fit, Consumer<String> warnings) {
    if (pValue > SIGNIFICANCE) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "the returns' betas on the residuals are jointly insignificant (p-value %.2f), so the"
                  + " shock %s may be noise, however large its price of risk",
              pValue,
              shock));
    }
    if (fit < 0) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "the shock %s prices the assets worse than one mean return for all does (R-squared"
                  + " %.2f)",
              shock,
              fit));
    }
  }

  private static void ofForecasting(
      String shock, double pValue, double fit, Consumer<String> warnings) {
    if (pValue > SIGNIFICANCE) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "the shock %s forecasts the returns no better than a search might by chance (R-squared"
                  + " %.2f, p-value about %.2f), so it may be noise, however large its t-values",
              shock,
              fit,
              pValue));
    }
  }
}
