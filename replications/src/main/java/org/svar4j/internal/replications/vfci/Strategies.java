package org.svar4j.internal.replications.vfci;

import static org.svar4j.internal.replications.vfci.Responses.HORIZON;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.svar4j.Bands;
import org.svar4j.Bootstrap;
import org.svar4j.Coefficient;
import org.svar4j.Draws;
import org.svar4j.Instrument;
import org.svar4j.LocalProjection;
import org.svar4j.Prior;
import org.svar4j.Projections;
import org.svar4j.ReducedForm;
import org.svar4j.Restrictions;
import org.svar4j.Scheme;
import org.svar4j.TimeSeries;
import org.svar4j.Var;
import org.svar4j.VarFit;
import org.svar4j.internal.replications.Table;

/**
 * Section VII and appendix B.3: four other ways to identify the shocks to log_gdp, fedfunds and
 * vfci. The samples are those that reproduce the authors' figures.
 */
final class Strategies {
  static final int LAGS = 4;

  private static final String WHOLE = "1962Q1..";
  private static final String MONETARY = "1969Q1..";
  private static final String GROWTH = "1983Q1..";

  /**
   * Each shock is identified in a model of its own. The first sign of each is our addition to
   * appendix B.3.5's, and enters the penalty as they do.
   */
  static final Map<String, List<String>> SIGNS =
      Map.of(
          "fedfunds", List.of("irf(fedfunds, s) > 0", "irf(log_gdp, s) < 0", "irf(log_p, s) < 0"),
          "log_gdp", List.of("irf(log_gdp, s) > 0", "irf(fedfunds, s) > 0"),
          "vfci", List.of("irf(vfci, s) > 0", "irf(log_gdp, s) < 0", "irf(fedfunds, s) < 0"));

  private final TimeSeries variables;
  private final Map<String, TimeSeries> instruments;
  private final int draws;
  private final long seed;
  private final Consumer<List<String>> warn;

  /** Takes the instruments from {@code data}. */
  Strategies(
      TimeSeries variables, TimeSeries data, int draws, long seed, Consumer<List<String>> warn) {
    this.variables = variables;
    this.draws = draws;
    this.seed = seed;
    this.warn = warn;
    instruments =
        Map.of(
            "fedfunds", data.select("monetary_instrument"),
            "log_gdp", data.select("growth_instrument"),
            "vfci", variables.define(List.of(Map.entry("vfci_instrument", "standardize(vfci)"))));
  }

  /** The index is its own instrument, which is to order it first. */
  Responses proxy(String shock) {
    if (shock.equals("vfci")) {
      return bootstrapped(MONETARY, Scheme.recursive(shock), shock);
    }
    Instrument instrument = Instrument.of(shock, instrument(shock)).instrumenting(shock);
    return bootstrapped(
        shock.equals("fedfunds") ? MONETARY : GROWTH, Scheme.proxy(instrument), shock);
  }

  /** The authors' LP-IV is the slope on the instrument itself, with no first stage. */
  Responses projection(String shock) {
    TimeSeries sample = variables.sample(shock.equals("fedfunds") ? MONETARY : WHOLE);
    Projections fit =
        LocalProjection.of(sample, instrument(shock)).lags(LAGS).trend(2).fit(HORIZON);
    warn.accept(fit.warnings());
    return (variable, h) -> {
      Coefficient slope = fit.response(variable, fit.shocks().get(0), h);
      return Table.bands(slope.estimate(), slope::confidenceLimit);
    };
  }

  Responses recursive(String shock) {
    return bootstrapped(MONETARY, Scheme.recursive("log_gdp", "log_p", "fedfunds", "vfci"), shock);
  }

  Responses signs(String shock) {
    Scheme penalty = Scheme.penalty(Restrictions.parse(Objects.requireNonNull(SIGNS.get(shock))));
    return Responses.medians(
        draw(Var.of(variables).lags(LAGS).posterior(Prior.flat()), penalty), "s");
  }

  /** The authors size a shock by the residuals' covariance with divisor T - 1, and we by T - k. */
  Responses bootstrapped(String sample, Scheme scheme, String shock) {
    Var model = Var.of(variables.sample(sample)).lags(LAGS);
    VarFit fit = model.leastSquares();
    double size =
        Math.sqrt((fit.observations() - fit.regressors().size()) / (fit.observations() - 1.0));
    Bands bands = draw(model.bootstrap(Bootstrap.automatic()), scheme);
    return (variable, h) ->
        Table.bands(
            size * bands.estimate(variable, shock, h),
            p -> size * bands.quantile(variable, shock, h, p));
  }

  private TimeSeries instrument(String shock) {
    return Objects.requireNonNull(instruments.get(shock));
  }

  private Bands draw(ReducedForm form, Scheme scheme) {
    Draws found = form.identify(scheme).draws(draws).seed(seed).run();
    Bands bands = found.impulseResponses(HORIZON);
    warn.accept(found.warnings());
    return bands;
  }
}
