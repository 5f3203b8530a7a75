package org.svar4j.internal.models.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.plain.PlainBackend;

class EngineTest {
  private final Meter meter = new Meter("testing", 1);

  @ParameterizedTest
  @CsvSource({"1, 5", "3, 100", "8, 2"})
  void everyTaskRunsOnceAndEveryWorkerFinishes(int threads, int tasks) {
    AtomicIntegerArray runs = new AtomicIntegerArray(tasks);
    AtomicInteger finished = new AtomicInteger();
    engine(threads)
        .run(
            meter,
            tasks,
            kernels ->
                new Engine.Worker() {
                  @Override
                  public boolean run(int task) {
                    runs.incrementAndGet(task);
                    return true;
                  }

                  @Override
                  public void finish() {
                    finished.incrementAndGet();
                  }
                });
    assertThat(IntStream.range(0, tasks).map(runs::get).toArray()).containsOnly(1);
    assertThat(finished).hasValue(Math.min(threads, tasks));
  }

  @Test
  void oneWorkersErrorStopsTheOthersAndComesThrough() {
    Error failure = new StackOverflowError("in the last task");
    List<Thread> crew = Collections.synchronizedList(new ArrayList<>());
    Engine.Worker worker =
        task -> {
          crew.add(Thread.currentThread());
          while (task < 2) {
            Engine.checkCancelled();
            Thread.yield();
          }
          throw failure;
        };
    assertThatThrownBy(() -> engine(3).run(meter, 3, kernels -> worker)).isSameAs(failure);
    assertThat(crew).isNotEmpty().noneMatch(Thread::isAlive);
    assertThat(Thread.interrupted()).isFalse();
  }

  private static Engine engine(int threads) {
    return new Engine(new PlainBackend(), threads, progress -> {});
  }
}
