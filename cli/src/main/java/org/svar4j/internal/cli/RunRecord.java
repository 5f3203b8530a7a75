package org.svar4j.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.svar4j.Draws;
import org.svar4j.Rejection;
import org.svar4j.Svar4j;

/**
 * {@code run.json}: what a reader needs in order to judge a run, and to repeat it.
 *
 * @param rejections empty unless the budget was spent or the report shows them, since finding them
 *     takes a trial run
 */
record RunRecord(
    Job job,
    Draws draws,
    List<String> warnings,
    List<Rejection> rejections,
    OptionalLong unstableTries,
    double seconds) {
  static final String FILE_NAME = "run.json";

  private static final int TRIAL_TRIES = 4096;

  /** Takes whatever passes the record needs, and then stops the clock. */
  static RunRecord of(Job job, Draws draws, long start) {
    boolean dropsUnstable =
        job.spec().get(InferenceSpec.STABLE_ONLY)
            || job.spec().get(IdentificationSpec.METHOD) == IdentificationSpec.Method.LONG_RUN;
    boolean counted = job.sampling().isRandom() && dropsUnstable;
    return new RunRecord(
        job,
        draws,
        Stream.of(
                job.data().columns().notes().stream(),
                job.findings().warnings().stream(),
                draws.warnings().stream(),
                HeteroskedasticitySpec.record(job, draws),
                IpivSpec.record(job, draws))
            .flatMap(each -> each)
            .toList(),
        !draws.isComplete() || reportsRejections(job, draws) ? draws.rejections() : List.of(),
        counted ? OptionalLong.of(draws.unstableTries()) : OptionalLong.empty(),
        secondsSince(start));
  }

  /** A scheme may optimise in every try, so its trial must not be longer than the run itself. */
  private static boolean reportsRejections(Job job, Draws draws) {
    Spec spec = job.spec();
    IdentificationSpec.Method method = spec.get(IdentificationSpec.METHOD);
    boolean penalty = method == IdentificationSpec.Method.PENALTY;
    return ReportSpec.isWanted(spec)
        && job.sampling().isRandom()
        && spec.has(
            penalty ? IdentificationSpec.HARD_RESTRICTIONS : IdentificationSpec.RESTRICTIONS)
        && (method == IdentificationSpec.Method.RESTRICTIONS || draws.tries() >= TRIAL_TRIES);
  }

  /** Takes a reading of {@link System#nanoTime}. */
  static double secondsSince(long start) {
    return Duration.ofNanos(System.nanoTime() - start).toMillis() / 1e3;
  }

  boolean isDrawn() {
    return job.sampling().isRandom();
  }

  boolean isBootstrap() {
    return Values.word(job.spec().get(InferenceSpec.METHOD)).equals("bootstrap");
  }

  double acceptanceRate() {
    return draws.tries() == 0 ? 0 : (double) draws.size() / draws.tries();
  }

  void write(Writer out) throws IOException {
    Json.write(out, fields());
  }

  private Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("version", Svar4j.version());
    fields.put(
        "status", draws.isComplete() ? "complete" : isDrawn() ? "budget_spent" : "no_estimate");
    fields.put("seed", isDrawn() ? draws.seed() : null);
    fields.put("stream_version", draws.streamVersion());
    fields.put("backend", draws.backend());
    fields.put("backend_reason", draws.backendReason());
    fields.put("threads", draws.threads());
    fields.put("sampler", isDrawn() ? draws.sampler() : null);
    fields.put(
        "sampler_reason", isDrawn() ? draws.samplerReason() : "a point estimate draws nothing");
    fields.put("draws", isDrawn() ? draws.size() : 0);
    fields.put("tries", isDrawn() ? draws.tries() : 0);
    fields.put("acceptance_rate", isDrawn() ? acceptanceRate() : null);
    unstableTries.ifPresent(tries -> fields.put("unstable_tries", tries));
    fields.put("effective_draws", isDrawn() ? (Object) draws.effectiveDraws() : (Object) 0);
    draws.rHat().ifPresent(rHat -> fields.put("r_hat", rHat));
    fields.put("seconds", seconds);
    fields.put("warnings", warnings);
    if (!draws.isComplete() || !rejections.isEmpty()) {
      fields.put("rejections", rejections);
    }
    fields.putAll(job.findings().fields());
    fields.put("data", job.files());
    fields.put("spec", job.spec().sections());
    return fields;
  }
}
