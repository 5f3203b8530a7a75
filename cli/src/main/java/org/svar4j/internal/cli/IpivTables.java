package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.svar4j.Bands;
import org.svar4j.Coefficient;
import org.svar4j.Draws;
import org.svar4j.HypothesisTest;
import org.svar4j.IdentifiedSet.Interval;
import org.svar4j.IpivFit;
import org.svar4j.IpivRange;

/** The tables that only iterative projection IV has. */
final class IpivTables {
  private static final List<Table> OWN =
      List.of(Table.IMPACT, Table.RECURSIVENESS, Table.IRF_RANGE, Table.FEVD_RANGE);

  /** The extremes of fewer rotations may fall well short of the range. */
  private static final long FEW_ROTATIONS = 500;

  private final Job job;
  private final Draws draws;
  private final IpivFit fit;
  private final int horizon;
  private @Nullable IpivRange range;

  private record Pair(String shock, String variable) {
    String keys() {
      return Csv.text(shock) + ',' + Csv.text(variable);
    }
  }

  IpivTables(Job job, Draws draws) {
    this.job = job;
    this.draws = draws;
    fit = IpivSpec.fit(job.data(), job.model());
    horizon = job.spec().get(InferenceSpec.HORIZON);
  }

  /** Refuses these tables under another method. */
  static void check(Spec spec) {
    for (Table table : spec.get(OutputSpec.TABLES)) {
      if (OWN.contains(table) && !IpivSpec.applies(spec)) {
        throw new BadInputException(
            Values.word(table) + " needs " + IdentificationSpec.METHOD + " = \"ipiv\"");
      }
    }
  }

  OutputFolder.Content impacts() {
    var text = new StringBuilder("shock,variable,estimate,standard_error\n");
    for (Pair pair : pairs()) {
      Coefficient impact = fit.impact(pair.variable, pair.shock);
      row(text, pair.keys(), impact.estimate(), impact.standardError());
    }
    return out -> out.append(text);
  }

  OutputFolder.Content recursiveness() {
    var text =
        new StringBuilder("first,second,third,statistic,p_value,robust_statistic,robust_p_value\n");
    List<String> core = fit.variables().subList(0, 3);
    for (String first : core) {
      List<String> rest = new ArrayList<>(core);
      rest.remove(first);
      for (int second = 0; second < 2; second++) {
        List<String> order = List.of(first, rest.get(second), rest.get(1 - second));
        String[] names = order.toArray(String[]::new);
        HypothesisTest wald = job.spec().blame(() -> fit.recursiveness(names));
        HypothesisTest robust = job.spec().blame(() -> fit.robustRecursiveness(names));
        String keys = String.join(",", order.stream().map(Csv::text).toList());
        row(text, keys, wald.statistic(), wald.pValue(), robust.statistic(), robust.pValue());
      }
    }
    return out -> out.append(text);
  }

  OutputFolder.Content responseRange() {
    return ranges(
        fit.estimate().impulseResponses(horizon),
        (pair, h) -> range().response(pair.variable, pair.shock, h));
  }

  OutputFolder.Content shareRange() {
    return ranges(
        fit.estimate().varianceDecomposition(horizon),
        (pair, h) -> range().varianceShare(pair.variable, pair.shock, h));
  }

  private OutputFolder.Content ranges(Bands estimates, BiFunction<Pair, Integer, Interval> ends) {
    var text = new StringBuilder("shock,variable,horizon,estimate,lower,upper\n");
    for (Pair pair : pairs()) {
      for (int h = 0; h <= horizon; h++) {
        Interval interval = ends.apply(pair, h);
        double estimate = estimates.estimate(pair.variable, pair.shock, h);
        row(text, pair.keys() + ',' + h, estimate, interval.lower(), interval.upper());
      }
    }
    return out -> out.append(text);
  }

  private IpivRange range() {
    if (range == null) {
      range = fit.range(horizon, search -> search.seed(draws.seed()).threads(draws.threads()));
      record(range);
    }
    return range;
  }

  private void record(IpivRange found) {
    job.findings().put("range_rotations", found.rotations());
    job.findings().put("range_tries", found.tries());
    if (found.rotations() < FEW_ROTATIONS) {
      job.findings()
          .warn(
              Terminal.format(
                  "only %,d of %,d rotations have instruments as relevant as the estimate's, so the"
                      + " ranges may be too narrow; other rotations are fixed points all the same",
                  found.rotations(), found.tries()));
      return;
    }
    BiFunction<String, String, Interval> share = (v, s) -> found.varianceShare(v, s, horizon);
    Pair widest =
        pairs().stream()
            .max(Comparator.comparingDouble(pair -> width(share.apply(pair.variable, pair.shock))))
            .orElseThrow();
    Interval ends = share.apply(widest.variable, widest.shock);
    job.findings()
        .warn(
            Terminal.format(
                "over rotations whose instruments are as relevant, the share of the shock '%s' in the"
                    + " variance of '%s' at horizon %d runs from %.0f%% to %.0f%%; the estimate is %.0f%%",
                widest.shock,
                widest.variable,
                horizon,
                100 * ends.lower(),
                100 * ends.upper(),
                100 * fit.estimate().varianceShare(widest.variable, widest.shock, horizon)));
  }

  private List<Pair> pairs() {
    return fit.shocks().stream()
        .flatMap(shock -> fit.variables().stream().map(variable -> new Pair(shock, variable)))
        .toList();
  }

  private static double width(Interval interval) {
    return interval.upper() - interval.lower();
  }

  private static void row(StringBuilder text, String keys, double... numbers) {
    text.append(keys);
    for (double number : numbers) {
      text.append(',').append(Csv.number(number));
    }
    text.append('\n');
  }
}
