package org.svar4j.internal.models.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.models.chain.Gibbs;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.StorableDraws;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.independent.Finds;
import org.svar4j.internal.models.independent.IndependentDraws;
import org.svar4j.internal.models.independent.UnstableTries;
import org.svar4j.internal.models.output.FirstDraws;
import org.svar4j.internal.models.parallel.Errand;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Piece;
import org.svar4j.internal.models.summary.Rehearsal;

/** Runs the errands of a job in another process. Several threads may use it at once. */
public final class Deputy {
  private final Job job;
  private final Questions questions;
  private @Nullable Rehearsal rehearsal;

  /** Takes this process's own copy of the job. */
  public Deputy(Job job, Questions questions) {
    this.job = job;
    this.questions = questions;
  }

  /**
   * Returns the errand's result; nothing if it is for a statistic that the rehearsal did not ask.
   */
  public List<Piece> serve(Errand errand) {
    Piece order = errand.order();
    if (Gibbs.serves(errand)) {
      return Gibbs.serve(job.problem(), job.seed(), errand, job.engine());
    }
    if (order.key().startsWith(Finds.TRIES)) {
      return Finds.serve(order, job.plan(methodOf(order)), job.budget(), job.engine());
    }
    if (order.key().startsWith(UnstableTries.KEY)) {
      return UnstableTries.serve(order, independent(errand.body()), job.engine());
    }
    return rehearsed(errand.head()).serve(order, draws(errand.body()));
  }

  /** Cuts a run into about so many ranges, or more if they would be large, for {@link #open}. */
  public static List<Errand> slices(Run run, int grain, int count) {
    StorableDraws draws = (StorableDraws) run.draws();
    Weights weights = run.weights();
    byte[] terms =
        new Encoder()
            .count(draws.size())
            .flag(weights.equal())
            .real(weights.referenceLog())
            .count(weights.total())
            .toBytes();
    List<Errand> slices = new ArrayList<>();
    for (long done = 0; done < draws.size(); done = slices.get(slices.size() - 1).order().to()) {
      slices.addAll(
          Errand.cut(
              done,
              draws.size(),
              grain,
              count,
              (from, to) ->
                  new Errand(
                      new Piece("slice", from, to, terms), List.of(), draws.pieces(from, to))));
    }
    return slices;
  }

  /** Returns a run with the size and the weights of the whole, and the draws of one slice. */
  public Run open(Errand slice) {
    Decoder terms = slice.order().decoder();
    DrawSet draws = new FirstDraws(draws(slice.body()), terms.count());
    Weights weights = new Weights(terms.flag(), terms.real(), terms.count(), 0);
    return new Run(
        draws,
        weights,
        0,
        methodOf(slice.body().get(0)),
        "a slice",
        0,
        OptionalDouble.empty(),
        List.of(),
        List.of());
  }

  private synchronized Rehearsal rehearsed(List<Piece> head) {
    if (rehearsal == null) {
      rehearsal = questions.rehearse(job, methodOf(head.get(0)), draws(head));
    }
    return rehearsal;
  }

  private DrawSet draws(List<Piece> pieces) {
    return methodOf(pieces.get(0)) == Method.GIBBS
        ? Gibbs.read(job.problem(), job.seed(), job.engine().backend(), pieces)
        : independent(pieces);
  }

  private IndependentDraws independent(List<Piece> pieces) {
    return IndependentDraws.read(job.plan(methodOf(pieces.get(0))), pieces, 0);
  }

  private Method methodOf(Piece piece) {
    return Arrays.stream(Method.values())
        .filter(
            method -> method != Method.GIBBS && piece.key().equals(Finds.keyOf(method.shortcut())))
        .findAny()
        .orElse(Method.GIBBS);
  }
}
