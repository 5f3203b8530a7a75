package org.svar4j.internal.models.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.scheme.Basis;

/** The distinct optima of each stage at the estimate. A stage builds on the best of the last. */
public final class Optima {
  /** Climbs that end nearer than so many radians, in every shock, have found one optimum. */
  private static final double SAME_POINT = 2e-3;

  /** Values tie if they differ by less than this share of the range that the starts span. */
  private static final double SAME_VALUE = 1e-9;

  /** A typical number of evaluations in a climb, for guesses of work. */
  static final int EVALUATIONS = 30;

  /**
   * A local maximum.
   *
   * @param point a row q for each shock of this stage and the earlier ones
   * @param values of each goal of this stage
   * @param starts how many led here; 0 for a closed form
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Peak(double[][] point, double value, double[] values, int starts) {}

  /**
   * What one stage came to.
   *
   * @param peaks from the highest down
   * @param unsettled the climbs that were still rising when they ran out of evaluations
   * @param tied whether the two highest peaks are equally high
   */
  public record Outcome(List<Peak> peaks, int unsettled, boolean tied) {}

  /** A stage has no answer. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why not. */
    public enum Reason {
      /** The objective has no finite value at any start. */
      UNDEFINED,
      /** No climb came to rest. */
      UNSETTLED,
      /** A sign was asked for a shock whose sign changes the objective. */
      SIGN_MATTERS
    }

    private final Reason reason;
    private final int shock;

    Failure(Reason reason, int shock) {
      super(reason + " " + shock);
      this.reason = reason;
      this.shock = shock;
    }

    public Reason reason() {
      return reason;
    }

    public int shock() {
      return shock;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Climb(int start, double value, boolean settled, double[][] point) {}

  private final Decomposition estimate;
  private final List<Stage> stages;
  private final Sign[] signs;
  private final Backend backend;
  private final List<Outcome> outcomes = new ArrayList<>();
  private double[][] best = new double[0][];

  /**
   * Searches from so many starts.
   *
   * @param wanted a sign for each shock
   * @throws Failure if a stage has no answer
   */
  public Optima(Decomposition estimate, List<Stage> stages, List<Sign> wanted, int starts) {
    this.estimate = estimate;
    this.stages = stages;
    signs = wanted.toArray(Sign[]::new);
    backend = Backends.choose(Backends.AUTO, work(starts)).backend();
    double[][][] points = randomStarts(starts);
    for (Stage stage : stages) {
      outcomes.add(search(stage, points));
      best = outcomes.get(outcomes.size() - 1).peaks().get(0).point();
    }
  }

  public Outcome outcome(int stage) {
    return outcomes.get(stage);
  }

  public Decomposition estimate() {
    return estimate;
  }

  /** Says whether some goal needs {@link FutureReturns} in each draw. */
  public boolean forecastsReturns() {
    return stages.stream().flatMap(s -> s.goals().stream()).anyMatch(Forecasting.class::isInstance);
  }

  public List<Stage> stages() {
    return stages;
  }

  /** Returns the rows of all shocks, which the caller must not change. */
  double[][] best() {
    return best;
  }

  /**
   * Returns the row of each shock around which a draw makes its returns. A forecasting shock that
   * was sought with others climbs on from there alone. Its joint answer is already a compromise,
   * and the other goals would pull on it a second time in each draw.
   */
  double[][] centres() {
    double[][] centres = copyOf(best);
    for (Stage stage : stages) {
      int shock = stage.first();
      for (Goal goal : stage.goals()) {
        if (goal instanceof Forecasting && stage.goals().size() > 1) {
          centres[shock] = alone(goal, stage.first(), best[shock]);
        }
        shock += goal.shocks();
      }
    }
    return centres;
  }

  /**
   * Returns the signs that were wanted, and those chosen for shocks that tie with their negatives.
   */
  Sign[] signs() {
    return signs.clone();
  }

  /** Guesses the multiply-adds of all stages, for one reduced form. */
  double work(int starts) {
    return stages.stream()
        .flatMapToDouble(
            stage ->
                stage.goals().stream()
                    .mapToDouble(
                        goal -> goal.work(stage.hasClosedForm() ? 1 : starts * EVALUATIONS)))
        .sum();
  }

  /** Returns a draw's starts for a stage: the highest peaks of the estimate, then random points. */
  double[][][] startsOfDraws(int stage, int count) {
    return Stream.concat(
            outcome(stage).peaks().stream().limit((count + 1) / 2).map(Peak::point),
            Arrays.stream(randomStarts(count)))
        .limit(count)
        .toArray(double[][][]::new);
  }

  /** The starts take no seed, so that the shocks are a function of the reduced form alone. */
  private double[][][] randomStarts(int count) {
    Batch normals = Batch.of(signs.length, estimate.tile().variables(), count);
    Streams streams = new Streams(0, count);
    IntStream.range(0, count).forEach(start -> streams.set(start, start, 0));
    backend.newKernels().normals(streams, Purpose.CLIMB_STARTS, 0, normals, count);
    return IntStream.range(0, count).mapToObj(normals::read).toArray(double[][][]::new);
  }

  private Outcome search(Stage stage, double[][][] starts) {
    Search search = new Search(backend.newKernels(), estimate.tile(), stage);
    double[][][] earlier = new double[Batch.TILE][][];
    Arrays.fill(earlier, best);
    List<Climb> climbs = new ArrayList<>();
    search.run(
        Batch.TILE,
        earlier,
        starts,
        true,
        (lane, start, value, settled, point) ->
            climbs.add(new Climb(start, value, settled, copyOf(point))));
    climbs.removeIf(climb -> !Double.isFinite(climb.value));
    int defined = climbs.size();
    climbs.removeIf(climb -> !climb.settled);
    if (climbs.isEmpty()) {
      throw new Failure(
          defined == 0 ? Failure.Reason.UNDEFINED : Failure.Reason.UNSETTLED, stage.first());
    }
    climbs.sort(Comparator.comparingDouble(Climb::value).reversed().thenComparing(Climb::start));
    double tolerance = SAME_VALUE * scale(search, stage, climbs.get(0), starts);
    settleSigns(search, stage, climbs.get(0), tolerance);
    List<Peak> peaks = distinct(search, stage, climbs);
    boolean tied = peaks.size() > 1 && peaks.get(0).value - peaks.get(1).value <= tolerance;
    return new Outcome(peaks, defined - climbs.size(), tied);
  }

  /** Climbs one goal of one shock, orthogonal only to so many earlier shocks. */
  private double[] alone(Goal goal, int earlier, double[] from) {
    double[][][] points = new double[Batch.TILE][][];
    Arrays.fill(points, copyOf(best));
    points[0][earlier] = from;
    double[] top = from.clone();
    new Search(backend.newKernels(), estimate.tile(), new Stage(List.of(goal), earlier))
        .run(
            1,
            points,
            Arrays.copyOf(points, 1),
            true,
            (lane, start, value, settled, point) ->
                System.arraycopy(point[earlier], 0, top, 0, top.length));
    return top;
  }

  /** Returns how far the objective falls from its top to a few starts, or rounding if more. */
  private double scale(Search search, Stage stage, Climb top, double[][][] starts) {
    double scale = 1e-4 * Math.abs(top.value);
    for (double[][] start : Arrays.copyOf(starts, Math.min(starts.length, Batch.TILE))) {
      double[][] point = copyOf(top.point);
      Positions.copy(start, point, stage.first(), stage.end());
      Climber.orthonormalize(new Basis(point[0].length), point, stage.first(), stage.end());
      double fall = top.value - Arrays.stream(search.valuesAt(point)).sum();
      scale = Double.isFinite(fall) ? Math.max(scale, fall) : scale;
    }
    return scale;
  }

  /** A shock that ties with its negative needs a sign, and one that does not can take none. */
  private void settleSigns(Search search, Stage stage, Climb top, double tolerance) {
    for (int shock = stage.first(); shock < stage.end(); shock++) {
      double[][] mirrored = copyOf(top.point);
      Basis.addMultiple(-2, mirrored[shock], mirrored[shock]);
      double change = Arrays.stream(search.valuesAt(mirrored)).sum() - top.value;
      boolean ties = Math.abs(change) <= tolerance;
      boolean chosen = signs[shock].direction() != 0 || search.leans(shock, top.point);
      if (!ties && chosen) {
        throw new Failure(Failure.Reason.SIGN_MATTERS, shock);
      }
      if (ties && !chosen) {
        signs[shock] = new Sign(estimate.mostMoved(top.point[shock]), 1);
      }
    }
  }

  private List<Peak> distinct(Search search, Stage stage, List<Climb> climbs) {
    List<Climb> tops = new ArrayList<>();
    int[] counts = new int[climbs.size()];
    for (Climb climb : climbs) {
      search.orient(0, climb.point, signs);
      int place = 0;
      while (place < tops.size() && !coincide(tops.get(place).point, climb.point)) {
        place++;
      }
      if (place == tops.size()) {
        tops.add(climb);
      }
      counts[place] += stage.hasClosedForm() ? 0 : 1;
    }
    return IntStream.range(0, tops.size())
        .mapToObj(
            i -> {
              Climb top = tops.get(i);
              return new Peak(top.point, top.value, search.valuesAt(top.point), counts[i]);
            })
        .toList();
  }

  private boolean coincide(double[][] one, double[][] other) {
    for (int shock = 0; shock < one.length; shock++) {
      double cosine = Basis.dot(one[shock], other[shock]);
      // A deciding impact of about zero may have given one optimum both signs.
      double nearness = signs[shock].direction() == 0 ? cosine : Math.abs(cosine);
      if (nearness < 1 - SAME_POINT * SAME_POINT / 2) {
        return false;
      }
    }
    return true;
  }

  private static double[][] copyOf(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
