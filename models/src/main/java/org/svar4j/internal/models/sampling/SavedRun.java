package org.svar4j.internal.models.sampling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.svar4j.internal.models.chain.Gibbs;
import org.svar4j.internal.models.chain.Mixing;
import org.svar4j.internal.models.chain.SelfSampled;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.StorableDraws;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.independent.IndependentDraws;
import org.svar4j.internal.models.independent.Plan;
import org.svar4j.internal.models.independent.Recheck;
import org.svar4j.internal.models.store.Archive;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Identity;
import org.svar4j.internal.models.store.Piece;
import org.svar4j.internal.models.store.StoreException;

/** A finished run as a file. Opening it repeats no decision, so it outlives the rules for them. */
public final class SavedRun {
  private static final String OUTCOME = "run";

  private SavedRun() {}

  public static void write(Job job, Run run, Path file) {
    Encoder out = new Encoder().text(word(run.method())).text(run.reason()).count(run.tries());
    out.real(run.effectiveDraws())
        .reals(run.rHat().stream().toArray())
        .count(run.warnings().size());
    run.warnings().forEach(out::text);
    if (hasParameters(job)) {
      out.count(run.parameters().size());
      run.parameters().forEach(each -> out.real(each.rHat()).real(each.efficiency()));
    }
    long size = run.draws().size();
    List<Piece> pieces = new ArrayList<>(List.of(new Piece(OUTCOME, 0, size, out)));
    if (!(run.draws() instanceof StorableDraws draws)) {
      throw new IllegalStateException("these draws only stand in for a run, and cannot be saved");
    }
    pieces.addAll(draws.pieces(0, size));
    new Archive(Archive.Kind.SAVED_RUN, job.identity().get(), pieces).write(file);
  }

  /**
   * Reads a run of this job. The model may round differently here, which changes the draws' last
   * digits: that earns a warning, where a checkpoint or a shard would be refused.
   */
  public static Run read(Job job, Path file) {
    Archive archive = Archive.read(file, Archive.Kind.SAVED_RUN, key -> true);
    return StoreException.about(file, () -> read(job, archive, file));
  }

  private static Run read(Job job, Archive archive, Path file) {
    Identity identity = job.identity().get();
    identity.requireClose(archive.identity());
    List<Piece> pieces = archive.pieces();
    Decoder.require(!pieces.isEmpty() && pieces.get(0).key().equals(OUTCOME));
    Decoder in = pieces.get(0).decoder();
    Method method = methodOf(in.text());
    String reason = in.text();
    long tries = in.count();
    double effectiveDraws = in.real();
    OptionalDouble rHat = Arrays.stream(in.reals()).findFirst();
    List<String> warnings = new ArrayList<>();
    for (int left = in.length(); left > 0; left--) {
      warnings.add(in.text());
    }
    List<Mixing> parameters = new ArrayList<>();
    for (int left = hasParameters(job) ? in.length() : 0; left > 0; left--) {
      parameters.add(new Mixing(in.real(), in.real()));
    }
    if (!identity.hasBitsOf(archive.identity())) {
      warnings.add(
          file
              + " was made where this model rounds differently, so the last digits of its draws differ here");
    }
    DrawSet draws = readDraws(job, method, pieces.subList(1, pieces.size()), tries);
    Decoder.require(draws.size() == pieces.get(0).to());
    return new Run(
        draws,
        Weights.of(draws, job.engine()),
        tries,
        method,
        reason,
        effectiveDraws,
        rHat,
        List.copyOf(parameters),
        List.copyOf(warnings));
  }

  private static boolean hasParameters(Job job) {
    return job.problem().reducedForms() instanceof SelfSampled;
  }

  private static DrawSet readDraws(Job job, Method method, List<Piece> pieces, long tries) {
    if (method == Method.GIBBS) {
      return Gibbs.read(job.problem(), job.seed(), job.engine().backend(), pieces);
    }
    Plan plan = job.plan(method);
    IndependentDraws draws = IndependentDraws.read(plan, pieces, tries);
    Decoder.require(draws.first() == 0);
    new Recheck(plan).require(draws);
    return draws;
  }

  private static Method methodOf(String word) {
    return Arrays.stream(Method.values())
        .filter(method -> word(method).equals(word))
        .findAny()
        .orElseThrow(
            () ->
                new StoreException(
                    "holds draws of the " + word + " sampler, which needs a later release"));
  }

  private static String word(Method method) {
    return method.name().toLowerCase(Locale.ROOT);
  }
}
