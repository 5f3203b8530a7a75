package org.svar4j;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.svar4j.internal.api.Remote;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.models.chain.BreakdownException;
import org.svar4j.internal.models.chain.SelfSampled;
import org.svar4j.internal.models.draws.Budget;
import org.svar4j.internal.models.ledger.Cluster;
import org.svar4j.internal.models.ledger.Shards;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.reducedform.HeldReducedForms;
import org.svar4j.internal.models.restriction.Identification;
import org.svar4j.internal.models.sampling.Job;
import org.svar4j.internal.models.sampling.Method;
import org.svar4j.internal.models.sampling.Questions;
import org.svar4j.internal.models.sampling.Run;
import org.svar4j.internal.models.sampling.SavedRun;
import org.svar4j.internal.models.sampling.Shard;
import org.svar4j.internal.models.store.Piece;

/**
 * An identified model, and how to draw from it. Immutable: each setting returns a new one, and
 * refuses a bad value at once with an {@link InputException}.
 *
 * <p>The draws depend on the model, the seed and the sampler. They do not depend on the threads or
 * the back end.
 */
public final class Sampling {
  /** The number of draws, unless {@link #draws} sets it. */
  public static final long DEFAULT_DRAWS = 10_000;

  /** The seed, unless {@link #seed} sets it. */
  public static final long DEFAULT_SEED = 1;

  private static final String WHOLE = "the whole run";

  static {
    Remote.install(new RemoteAccess());
  }

  private final Identification problem;
  private final Labels labels;
  private final Notes notes;
  private final Settings settings;

  /** Changed only while a new {@link Sampling} is being made. */
  private static final class Settings {
    private long draws = DEFAULT_DRAWS;
    private long seed = DEFAULT_SEED;
    private Budget budget = Budget.DEFAULT;
    private int threads = Math.min(SizeLimits.THREADS, Runtime.getRuntime().availableProcessors());
    private String backend = Backends.AUTO;
    private Sampler sampler = Sampler.AUTO;
    private int rotations = 1;
    private int horizon = 40;
    private Consumer<Progress> listener = progress -> {};
    private Storage storage = Storage.NONE;

    private Settings copy() {
      Settings copy = new Settings();
      copy.draws = draws;
      copy.seed = seed;
      copy.budget = budget;
      copy.threads = threads;
      copy.backend = backend;
      copy.sampler = sampler;
      copy.rotations = rotations;
      copy.horizon = horizon;
      copy.listener = listener;
      copy.storage = storage;
      return copy;
    }
  }

  Sampling(Identification problem, Labels labels, Notes notes) {
    this(problem, labels, notes, new Settings());
  }

  private Sampling(Identification problem, Labels labels, Notes notes, Settings settings) {
    this.problem = problem;
    this.labels = labels;
    this.notes = notes;
    this.settings = settings;
  }

  /** Returns the identified shocks, in order. */
  public List<String> shocks() {
    return labels.shocks();
  }

  /** Returns those of {@link Draws#warnings} that are known before anything is drawn. */
  public List<String> warnings() {
    return notes.warnings();
  }

  /** Returns false for a point estimate, whose one "draw" involves nothing random. */
  public boolean isRandom() {
    return !problem.isPointEstimate();
  }

  /** Sets how many accepted draws to make. */
  public Sampling draws(long count) {
    return with(
        next -> next.draws = SizeLimits.check("the number of draws", count, 1, SizeLimits.DRAWS));
  }

  /** Sets the seed. Different seeds give independent runs. */
  public Sampling seed(long seed) {
    return with(next -> next.seed = seed);
  }

  /**
   * Sets the budget of tries, after which a run stops and keeps what it has found. By default it is
   * ten million, and a hundred thousand more for each draw found.
   */
  public Sampling maxTries(long tries) {
    SizeLimits.check("the budget of tries", tries, 1, Long.MAX_VALUE);
    return with(next -> next.budget = new Budget(tries, 0));
  }

  /** Sets the number of threads; by default, one for each processor. */
  public Sampling threads(int count) {
    SizeLimits.check("the number of threads", count, 1, SizeLimits.THREADS);
    return with(next -> next.threads = count);
  }

  /** Asks for a back end of {@link BackendStatus#all} by name, or for "auto", the default. */
  public Sampling backend(String name) {
    return with(next -> next.backend = BackendStatus.checked(name));
  }

  /** Sets the sampler, {@link Sampler#AUTO} by default. */
  public Sampling sampler(Sampler sampler) {
    return with(next -> next.sampler = sampler);
  }

  /**
   * Tries up to so many rotations on a reduced form before discarding it. The default, 1, discards
   * both together. Any other number gives <em>another posterior</em>, in which the restrictions say
   * less about the reduced form: as it grows, all that have an admissible rotation count equally.
   */
  public Sampling rotationsPerReducedForm(int count) {
    SizeLimits.check("the number of rotations for each reduced form", count, 1, Integer.MAX_VALUE);
    if (count > 1 && problem.reducedForms() instanceof SelfSampled) {
      throw new InputException("identification through heteroskedasticity draws no rotations");
    }
    return with(next -> next.rotations = count);
  }

  /**
   * Declares the furthest horizon that will be asked of the draws, so that one past the limit is
   * refused before they are made. The draws are the same, and can still be asked for any horizon.
   */
  public Sampling horizon(int horizon) {
    SizeLimits.checkHorizon(horizon, problem.variables());
    return with(next -> next.horizon = horizon);
  }

  /**
   * Sets a listener, which the calling thread tells of progress about ten times a second, while
   * drawing and later while summarising.
   */
  public Sampling progress(Consumer<Progress> listener) {
    return with(next -> next.listener = listener);
  }

  /**
   * Saves the work to a file as it goes, the summaries included, and takes it up from that file if
   * it exists. The results have the same bits as those of an unbroken run. Saves come every five
   * seconds at first and every minute later, so a short run writes nothing. Delete the file when
   * you have what you need.
   *
   * <p>A file that is damaged, or from another job, is refused with an {@link InputException}. A
   * save that fails ends the work with an {@link UncheckedIOException}, and leaves the last one.
   * Ask for the same summaries in the same order when you resume: see {@link #merge}.
   */
  public Sampling checkpoint(Path file) {
    return with(next -> next.storage = next.storage.checkpointed(file, Optional.empty()));
  }

  /**
   * As {@link #checkpoint(Path)}, with a fixed time between saves, from a millisecond to a year.
   */
  public Sampling checkpoint(Path file, Duration interval) {
    return with(next -> next.storage = next.storage.checkpointed(file, Optional.of(interval)));
  }

  /**
   * Adds a fact of your own, such as the version of your code, to what checkpoints, shards and
   * saved runs record. A file that has another value under this name is refused.
   */
  public Sampling tag(String name, String value) {
    return with(next -> next.storage = next.storage.tagged(name, value));
  }

  /** Refuses settings that do not go together, as {@link #run} would, and draws nothing. */
  public void check() {
    check(settings.draws);
  }

  /** Takes how many of the draws this process will hold. */
  private void check(long held) {
    long megabytes = (held * Integer.BYTES) >> 20;
    if (megabytes > Runtime.getRuntime().maxMemory() * 0.6 / (1 << 20)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d draws need %,d MB, more than Java's heap has room for; ask for fewer, or raise -Xmx",
              held,
              megabytes));
    }
    method()
        .flatMap(method -> method.obstacle(effectiveProblem()))
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle);
            });
  }

  /**
   * Makes the draws. If the budget of tries runs out first, the result holds those found so far.
   *
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; all
   *     work has then stopped
   */
  public Draws run() {
    return run(List.of());
  }

  /**
   * Reopens what {@link Draws#save} wrote, to ask new questions of the same draws. A file holds no
   * model, since a model may have functions of yours, so this must be the sampling that made it;
   * only the threads, the back end and the horizon may differ.
   *
   * @throws InputException if the file is damaged or from another job; the message says what
   *     differs
   */
  public Draws open(Path file) {
    check();
    Backends.Choice choice = chooseBackend();
    Job job = job(choice, List.of(), WHOLE);
    return drawsOf(job, Storage.checked(() -> SavedRun.read(job, file)), choice);
  }

  /**
   * Does one of several parts of the run, which need not be on one machine or at one time, and
   * writes it to a file for {@link #merge}.
   *
   * @param index from 1 to {@code count}
   * @param questions asks for the summaries that will be wanted after the merge, so that each shard
   *     can count its part of them. It is given a few stand-in draws, or not called at all, so it
   *     should do nothing else.
   */
  public void shard(int index, int count, Path file, Consumer<Draws> questions) {
    SizeLimits.check("the number of shards", count, 1, Shards.MOST);
    SizeLimits.check("the shard's number", index, 1, count);
    check(settings.draws / count);
    Storage.checkWritable(file);
    Backends.Choice choice = chooseBackend();
    Job job = job(choice, List.of(), index + "/" + count);
    Shard shard = new Shard(job, index - 1, count, asking(questions, choice));
    List<Piece> pieces = unbroken(() -> shard.run(method()));
    Shards.write(file, job.identity().get(), index, count, pieces);
  }

  /**
   * Joins the files of all shards, in any order, into the draws that {@link #run} would give. Keep
   * the files while you ask for summaries: those that the shards counted are read from them, and
   * any other takes a pass here.
   *
   * <p>A summary is recognised by its values in the first 512 draws. Functions that agree in all of
   * those are told apart only by the order in which they are asked. One whose values tie, as an
   * indicator's do, always takes a pass here.
   *
   * @throws InputException if a shard is missing, repeated, damaged or from another job
   */
  public Draws merge(List<Path> shards) {
    if (shards.isEmpty()) {
      throw new InputException("there are no shards to merge");
    }
    return run(List.copyOf(shards));
  }

  Identification problem() {
    return problem;
  }

  Labels labels() {
    return labels;
  }

  Sampling on(Cluster cluster) {
    return with(next -> next.storage = next.storage.on(cluster));
  }

  Backends.Choice chooseBackend() {
    return Backends.choose(settings.backend, Job.work(problem, settings.draws, settings.horizon));
  }

  /** Returns the job as a process that only runs errands sees it. */
  Job bareJob(Backends.Choice choice) {
    Consumer<Progress> listener = settings.listener;
    Engine engine =
        new Engine(
            choice.backend(), settings.threads, meter -> listener.accept(new Progress(meter)));
    // Every try of a point estimate is the same.
    int draws = problem.isPointEstimate() ? 1 : (int) settings.draws;
    Budget budget = problem.isPointEstimate() ? new Budget(1, 0) : settings.budget;
    Map<String, String> parts = new LinkedHashMap<>(settings.storage.tags());
    parts.put("the number of draws", Integer.toString(draws));
    parts.put("the sampler", settings.sampler.name().toLowerCase(Locale.ROOT));
    parts.put(
        "the budget of tries",
        budget.forEachDraw() == 0 ? Long.toString(budget.allowance()) : "the default");
    parts.put(
        "the number of rotations for each reduced form", Integer.toString(settings.rotations));
    var identity =
        new JobIdentity(effectiveProblem(), labels, notes, parts, settings.seed, choice.backend());
    return new Job(effectiveProblem(), draws, settings.seed, budget, engine, identity);
  }

  Questions asking(Consumer<Draws> questions, Backends.Choice choice) {
    return (job, run) -> questions.accept(drawsOf(job, run, choice));
  }

  Draws drawsOf(Job job, Run run, Backends.Choice choice) {
    return new Draws(job, run, labels, notes, choice.current());
  }

  private Draws run(List<Path> shards) {
    check();
    Backends.Choice choice = chooseBackend();
    Job job = job(choice, shards, WHOLE);
    return drawsOf(job, unbroken(() -> job.run(method())), choice);
  }

  private static <T> T unbroken(Supplier<T> sampler) {
    try {
      return sampler.get();
    } catch (BreakdownException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private Job job(Backends.Choice choice, List<Path> shards, String place) {
    Job job = bareJob(choice);
    return job.keeping(settings.storage.ledger(job.identity(), shards, place));
  }

  private Optional<Method> method() {
    return settings.sampler == Sampler.AUTO
        ? Optional.empty()
        : Optional.of(Method.valueOf(settings.sampler.name()));
  }

  private Identification effectiveProblem() {
    // With no rotation to vary, holding a reduced form would only repeat a try that failed.
    return settings.rotations == 1 || !problem.dependsOnRotation()
        ? problem
        : problem.over(new HeldReducedForms(problem.reducedForms(), settings.rotations));
  }

  private Sampling with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Sampling(problem, labels, notes, next);
  }
}
