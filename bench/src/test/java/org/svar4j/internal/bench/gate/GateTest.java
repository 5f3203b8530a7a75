package org.svar4j.internal.bench.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.svar4j.internal.bench.kernels.HotPath;
import org.svar4j.internal.bench.kernels.Workload;
import org.svar4j.internal.bench.measure.Machine;
import org.svar4j.internal.kernel.Kernels;

/** The gate's verdicts, on a clock that the tasks advance themselves and on real allocation. */
class GateTest {
  private static final Check ROTATION = new Check("rotation", 4, true, 5);
  private static final Reading SOUND = new Reading(40, 500, 12.5, 0);
  private static final Reading SLOW = new Reading(400, 500, 1.25, 0);

  private long now;
  private final Race race = new Race(() -> now, 2000, 7);

  @Test
  void passesTheVectorPathAndCatchesAFallToThePlainOne() {
    assertThat(timed(Sabotage.NONE).failed()).isEmpty();
    Gate gate = timed(Sabotage.PLAIN_PATH);
    assertThat(gate.faults(ROTATION)).containsExactly(Check.Fault.TOO_SLOW);
    assertThat(gate.report()).contains("TOO SLOW", "1.25", "FAILED: 1 of 1");
  }

  @Test
  void passesAKernelWithoutGarbageAndCatchesOneThatAllocates() {
    assertThat(counted(Sabotage.NONE).failed()).isEmpty();
    Gate gate = counted(Sabotage.ALLOCATION);
    assertThat(gate.faults(ROTATION)).containsExactly(Check.Fault.ALLOCATES);
    assertThat(gate.report()).contains("ALLOCATES", "FAILED");
  }

  @Test
  void theRealClockAddsNoBytesOfItsOwn() {
    Race real = new Race(Machine::threadCpuNanos, 0, 5);
    assertThat(real.run(() -> now++, () -> now++, 1).bytes()).isZero();
  }

  @Test
  void ratioSurvivesASlowSpellAndAStall() {
    int[] calls = new int[1];
    Runnable ours = () -> now += (++calls[0] == 4 ? 90_000 : 2000) * (calls[0] > 5 ? 3 : 1);
    Runnable baseline = () -> now += 20_000 * (calls[0] > 5 ? 3 : 1);
    assertThat(race.run(ours, baseline, 8).ratio()).isEqualTo(10);
  }

  @Test
  void measuresAgainOnlyWhatFailedAndForgivesAFluke() {
    Check other = new Check("qr", 6, true, 5);
    List<List<Check>> asked = new ArrayList<>();
    Iterator<List<Reading>> readings = List.of(List.of(SOUND, SLOW), List.of(SOUND)).iterator();
    Gate gate =
        new Gate(
            List.of(other, ROTATION),
            open -> {
              asked.add(open);
              return readings.next();
            });
    assertThat(asked).containsExactly(List.of(other, ROTATION), List.of(ROTATION));
    assertThat(gate.failed()).isEmpty();
  }

  @Test
  void failsOnlyAfterEveryAttempt() {
    Deque<Reading> readings = new ArrayDeque<>(Collections.nCopies(Gate.ATTEMPTS, SLOW));
    assertThat(new Gate(List.of(ROTATION), open -> List.of(readings.pop())).failed())
        .containsExactly(ROTATION);
    assertThat(readings).isEmpty();
  }

  @Test
  void aJobMayAllocateALittleAndAKernelNothing() {
    Check job = new Check("example", 0, true, 2);
    assertThat(job.faults(new Reading(1, 3, 3, Check.MOST_JOB_BYTES))).isEmpty();
    assertThat(job.faults(new Reading(1, 3, 3, Check.MOST_JOB_BYTES + 1)))
        .containsExactly(Check.Fault.ALLOCATES);
    assertThat(ROTATION.faults(new Reading(1, 9, 9, 0.01))).containsExactly(Check.Fault.ALLOCATES);
    assertThat(ROTATION.faults(new Reading(0, 0, Double.NaN, Double.NaN))).hasSize(2);
  }

  /** Charges each call by the kernels that would have served it. */
  private Gate timed(Sabotage sabotage) {
    Kernels kernels = sabotage.applyTo(Machine.kernels(Machine.VECTOR));
    long cost = kernels.getClass() == Machine.kernels(Machine.SCALAR).getClass() ? 400 : 40;
    return gate(() -> now += cost, 1);
  }

  /** Runs the real workload. The plain kernels allocate nothing even before they are compiled. */
  private Gate counted(Sabotage sabotage) {
    Workload workload = HotPath.ROTATION.at(4);
    Runnable block = workload.ours(sabotage.applyTo(Machine.kernels(Machine.SCALAR))).block();
    return gate(
        () -> {
          block.run();
          now += 40;
        },
        workload.capacity());
  }

  private Gate gate(Runnable ours, int draws) {
    return new Gate(List.of(ROTATION), open -> List.of(race.run(ours, () -> now += 500, draws)));
  }
}
