package org.svar4j.internal.models.chain;

import java.util.List;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.reducedform.ReducedForms;

/**
 * A model whose likelihood identifies the shocks, so that it brings chains of its own in place of
 * rotations and restrictions. As {@link ReducedForms} it gives the posterior under constant
 * variances, which serves only to fingerprint the data and the prior.
 */
public interface SelfSampled extends ReducedForms {
  /** Returns its posterior, for chains under a seed. */
  OwnLaw law(long seed, Backend backend);

  /** Guesses the multiply-adds of one chain's sweep. */
  double sweepWork();

  /** A law whose chains can start anywhere. */
  interface OwnLaw extends Law {
    /** Returns the first state of a group of chains. */
    Batch start(int group);

    /** Says why chains may disagree, and what to do about it. */
    String adviceIfUnmixed();

    /** Says why chains may break down, and what to do about it. */
    String adviceIfBroken();

    /** Names one of the monitored quantities for a message. */
    String nameOf(int quantity);

    /** Returns what a user should know of a finished run. */
    List<String> review(SavedStates run);
  }
}
