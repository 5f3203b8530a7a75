package org.svar4j.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.svar4j.Draws;
import org.svar4j.Ipiv;
import org.svar4j.IpivCorrelations;
import org.svar4j.IpivFit;
import org.svar4j.Sampling;
import org.svar4j.TimeSeries;
import org.svar4j.Var;

/** What a spec says of iterative projection IV, and what a run records of it. */
final class IpivSpec {
  /** What the standard errors treat as data in the projections. */
  enum Given {
    START,
    SHOCKS
  }

  private static final String SECTION = "identification";

  static final KeyGroup KEYS = new KeyGroup();
  static final Key<List<String>> OUTSIDE = KEYS.add(SECTION, "outside", Values::texts, null);
  static final Key<Map<String, String>> START =
      KEYS.add(SECTION, "start", OutputValues.tableOf(Values::text), null);
  static final Key<Double> SIGNIFICANCE =
      KEYS.add(SECTION, "significance", PriorSpec::number, null);
  static final Key<Double> MIN_CORRELATION =
      KEYS.add(SECTION, "min_correlation", PriorSpec::number, null);
  static final Key<Given> ERRORS_GIVEN =
      KEYS.add("inference", "errors_given", Values.oneOf(Given.class), null);

  private IpivSpec() {}

  static boolean applies(Spec spec) {
    return spec.get(IdentificationSpec.METHOD) == IdentificationSpec.Method.IPIV;
  }

  static Sampling identify(JobData data, Var model, Findings findings) {
    Spec spec = data.spec();
    IdentificationSpec.refuseStrayKeys(spec);
    InferenceSpec.refuseStrayKeys(spec);
    boolean drawn = spec.get(InferenceSpec.METHOD) == InferenceSpec.Method.KRINSKY_ROBB;
    if (!drawn && spec.get(InferenceSpec.METHOD) != InferenceSpec.Method.POINT) {
      throw refusal(spec, "needs " + InferenceSpec.METHOD + " = \"krinsky_robb\" or \"point\"");
    }
    if (spec.has(IdentificationSpec.RESTRICTIONS)) {
      throw refusal(spec, "takes no " + IdentificationSpec.RESTRICTIONS);
    }
    IpivFit fit = fit(data, model);
    findings.put("ipiv", facts(spec, fit));
    return spec.blame(drawn ? fit::krinskyRobb : fit::pointEstimate);
  }

  static IpivFit fit(JobData data, Var model) {
    Spec spec = data.spec();
    List<TimeSeries> outside = spec.use(OUTSIDE, texts -> outside(data, texts));
    if (!spec.has(START)) {
      throw refusal(
          spec,
          "needs " + START + ", a series for each of the first two shocks: they decide the answer");
    }
    List<String> shocks =
        spec.find(IdentificationSpec.SHOCKS)
            .orElse(List.copyOf(spec.get(JobData.VARIABLES).keySet()));
    List<TimeSeries> start = spec.use(START, texts -> start(data, texts, shocks));
    Ipiv ipiv = Ipiv.of(outside.get(0), outside.get(1), start.get(0), start.get(1));
    ipiv =
        spec.has(IdentificationSpec.SHOCKS)
            ? spec.use(IdentificationSpec.SHOCKS, ipiv::shocks)
            : ipiv;
    ipiv = spec.has(SIGNIFICANCE) ? spec.use(SIGNIFICANCE, ipiv::significance) : ipiv;
    ipiv = spec.has(MIN_CORRELATION) ? spec.use(MIN_CORRELATION, ipiv::minCorrelation) : ipiv;
    Key<Integer> errorLags = InferenceSpec.ERRORS.lags;
    ipiv = spec.has(errorLags) ? spec.use(errorLags, ipiv::errorLags) : ipiv;
    ipiv = ipiv.errorsGivenShocks(given(spec) == Given.SHOCKS);
    Ipiv complete = spec.get(InferenceSpec.STABLE_ONLY) ? ipiv.stableOnly() : ipiv;
    return spec.blame(() -> complete.fit(model.leastSquares()));
  }

  /** Returns the lines that {@code check} prints. */
  static Stream<String> describe(Spec spec) {
    return Stream.concat(
        Stream.of(
            "projection IV, with Z1 from " + spec.get(OUTSIDE).get(0),
            "and Z2 from " + spec.get(OUTSIDE).get(1)),
        spec.get(START).entrySet().stream()
            .map(start -> start.getKey() + " starts from, and is decided by, " + start.getValue()));
  }

  /** Records how many Krinsky-Robb draws are explosive, and returns a warning if any is. */
  static Stream<String> record(Job job, Draws draws) {
    Spec spec = job.spec();
    if (spec.get(InferenceSpec.METHOD) != InferenceSpec.Method.KRINSKY_ROBB
        || spec.get(InferenceSpec.STABLE_ONLY)
        || draws.size() == 0) {
      return Stream.empty();
    }
    long explosive = Math.round(draws.unstableShare() * (double) draws.size());
    job.findings().put("explosive_draws", explosive);
    return explosive == 0
        ? Stream.empty()
        : Stream.of(
            Terminal.format(
                "%,d of the %,d draws are explosive, and are kept; %s = true drops them",
                explosive, draws.size(), InferenceSpec.STABLE_ONLY));
  }

  private static Map<String, Object> facts(Spec spec, IpivFit fit) {
    IpivCorrelations correlations = fit.correlations();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("start", spec.get(START));
    facts.put("z1_with_first_shock", correlations.z1WithFirstShock());
    facts.put("z1_with_third_shock", correlations.z1WithThirdShock());
    facts.put("z2_with_third_shock", correlations.z2WithThirdShock());
    facts.put("error_lags", fit.errorLags());
    facts.put("errors_given", given(spec));
    return facts;
  }

  private static Given given(Spec spec) {
    return spec.find(ERRORS_GIVEN).orElse(Given.START);
  }

  private static List<TimeSeries> outside(JobData data, List<String> texts) {
    if (texts.size() != 2) {
      throw new BadInputException(
          "list two series, for Z1 and Z2, not " + texts.size() + "; they may be the same");
    }
    return texts.stream().map(text -> series(data, text)).toList();
  }

  private static List<TimeSeries> start(
      JobData data, Map<String, String> texts, List<String> shocks) {
    List<String> started = shocks.stream().limit(2).toList();
    if (started.size() < 2 || !texts.keySet().equals(Set.copyOf(started))) {
      throw new BadInputException(
          Terminal.format(
              "give a series for each of the first two shocks, %s, and not for %s",
              started, texts.keySet()));
    }
    return started.stream().map(texts::get).map(text -> series(data, text)).toList();
  }

  /** Takes a name that {@link JobData#outside} knows, or else a formula over the columns. */
  private static TimeSeries series(JobData data, String text) {
    boolean isName =
        data.spec().get(JobData.SERIES).containsKey(text)
            || data.series().names().contains(text)
            || data.columns().names().contains(text);
    return isName
        ? data.outside(text)
        : data.columns().defineWithGaps(List.of(Map.entry(text, text)));
  }

  private static BadInputException refusal(Spec spec, String why) {
    return new BadInputException(spec.file() + ": projection IV " + why);
  }
}
