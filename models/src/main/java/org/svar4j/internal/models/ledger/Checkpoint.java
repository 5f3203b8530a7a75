package org.svar4j.internal.models.ledger;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.svar4j.internal.models.parallel.Work;
import org.svar4j.internal.models.store.Archive;
import org.svar4j.internal.models.store.Identity;
import org.svar4j.internal.models.store.Piece;
import org.svar4j.internal.models.store.StoreException;

/** Keeps a job's work in one file as it goes, and takes it up from there. */
public final class Checkpoint implements Consumer<Work> {
  private static final long SHORTEST_NANOS = Duration.ofSeconds(5).toNanos();
  private static final long LONGEST_NANOS = Duration.ofMinutes(1).toNanos();

  /** Unless the user says when, saving takes no more than one part in so many of the time. */
  private static final int WORK_TO_SAVING = 50;

  /** Work that took less than the interval over this is not saved for its own sake. */
  private static final int BRIEF = 5;

  private final Path file;
  private final Supplier<Identity> identity;
  private final Optional<Duration> interval;
  private final long started = System.nanoTime();
  private final Map<String, List<Piece>> stored = new LinkedHashMap<>();

  /** Finished work that the next save will include. */
  private final List<Work> waiting = new ArrayList<>();

  private volatile long lastSaved = started;
  private volatile long pause;

  /**
   * Reads the file, if there is one. A short job never asks for its identity.
   *
   * @param interval between saves; if absent, it grows with the run
   */
  public Checkpoint(Path file, Supplier<Identity> identity, Optional<Duration> interval) {
    this.file = file;
    this.identity = identity;
    this.interval = interval;
    pause = interval.map(Duration::toNanos).orElse(SHORTEST_NANOS);
    if (Files.exists(file)) {
      Archive archive = Archive.read(file, Archive.Kind.CHECKPOINT, key -> true);
      StoreException.blaming(file, () -> identity.get().requireSame(archive.identity()));
      archive
          .pieces()
          .forEach(
              piece -> stored.computeIfAbsent(piece.key(), key -> new ArrayList<>()).add(piece));
    }
  }

  @Override
  public void accept(Work work) {
    if (work.key().startsWith(Work.TRANSIENT)) {
      work.finish(Work.Saver.NEVER);
      return;
    }
    StoreException.blaming(file, () -> piecesOf(work).forEach(work::add));
    long begun = System.nanoTime();
    work.finish(
        new Work.Saver() {
          @Override
          public boolean isDue() {
            return System.nanoTime() - lastSaved >= pause;
          }

          @Override
          public void save() {
            Checkpoint.this.save(work);
          }
        });
    long now = System.nanoTime();
    long shortest = Math.min(pause, SHORTEST_NANOS);
    if (now - started >= shortest && now - begun >= shortest / BRIEF) {
      save(work);
    } else if (!work.isSummed()) { // A tally is too large to hold on to, and this one was cheap.
      postpone(work);
    }
  }

  private synchronized List<Piece> piecesOf(Work work) {
    return stored.getOrDefault(work.key(), List.of());
  }

  private synchronized void postpone(Work work) {
    waiting.add(work);
  }

  private synchronized void save(Work current) {
    long begun = System.nanoTime();
    boolean interrupted = Thread.interrupted(); // or the file's channel would close at once
    try {
      waiting.forEach(this::keep);
      waiting.clear();
      keep(current);
      List<Piece> pieces = stored.values().stream().flatMap(List::stream).toList();
      if (!pieces.isEmpty() || Files.exists(file)) { // a work may take back what it saved
        new Archive(Archive.Kind.CHECKPOINT, identity.get(), pieces).write(file);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    long now = System.nanoTime();
    if (interval.isEmpty()) {
      long usual = Math.max(SHORTEST_NANOS, Math.min(LONGEST_NANOS, (now - started) / 4));
      pause = Math.max(usual, WORK_TO_SAVING * (now - begun));
    }
    lastSaved = now;
  }

  /** The pieces stay in memory, so the tallies of a vast table are let go rather than fill it. */
  private void keep(Work work) {
    long held =
        stored.values().stream()
            .flatMap(List::stream)
            .mapToLong(piece -> piece.payload().length)
            .sum();
    if (!work.isSummed()
        || stored.containsKey(work.key())
        || held < Runtime.getRuntime().maxMemory() / 4) {
      stored.put(work.key(), List.of()); // so that the old pieces can go while the new are made
      stored.put(work.key(), work.pieces());
    }
  }
}
