package org.svar4j.internal.dsge.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.StoreException;

class GroupTest {
  private static final Problem PROBLEM = Problems.simulated(Problems.CURVED, 1, 4, false);

  /** Reads what a release would have written that had these counts. */
  private static Group read(double[] moves, double[] flaws) {
    var group = new Group(0, PROBLEM, Method.KALMAN);
    Encoder out = new Encoder().count(3).tile(group.latent);
    Arrays.stream(group.positions).forEach(out::reals);
    Arrays.stream(group.logSteps).forEach(out::reals);
    out.reals(group.heights).reals(moves).reals(moves).reals(flaws);
    group.sums.arrays().forEach(out::reals);
    group.read(new Decoder(out.count(0).count(0).toBytes()));
    return group;
  }

  @Test
  void countsOfFewerMovesAndFlawsAreRead() {
    Group group = read(new double[] {4, 5}, new double[] {6});
    assertThat(group.proposed).isEqualTo(Arrays.copyOf(new double[] {4, 5}, Move.values().length));
    assertThat(group.accepted).isEqualTo(group.proposed);
    assertThat(group.flaws).isEqualTo(Arrays.copyOf(new double[] {6}, Flaw.values().length));
  }

  @Test
  void countsOfUnknownOnesAreRefused() {
    assertThatThrownBy(() -> read(new double[2], new double[Flaw.values().length + 1]))
        .isInstanceOf(StoreException.class);
  }

  @Test
  void storedCountsKeepTheirPlaces() {
    assertThat(Arrays.stream(Move.values()).map(Move::name))
        .startsWith("RANDOM_WALK", "AUTOREGRESSIVE", "HAMILTONIAN", "ONE_PARAMETER", "ONE_SHOCK");
    assertThat(Arrays.stream(Flaw.values()).map(Flaw::name))
        .startsWith(
            "NONE",
            "NO_STEADY_STATE",
            "INDETERMINATE",
            "EXPLOSIVE",
            "UNIT_ROOT",
            "SINGULAR",
            "ON_BOUND");
  }
}
