package org.svar4j.internal.models.sampling;

import java.util.List;
import java.util.OptionalDouble;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Ledger;
import org.svar4j.internal.models.summary.Rehearsal;

/** Asks of a run whatever the job is for. A process that has only part of the run rehearses it. */
public interface Questions {
  void ask(Job job, Run run);

  /** Asks them of a stand-in for the run that begins with these draws. */
  default Rehearsal rehearse(Job job, Method method, DrawSet head) {
    Rehearsal stand = new Rehearsal(head, job.engine());
    Engine alone = job.engine().keeping(Ledger.NONE);
    int size = (int) stand.size();
    ask(
        new Job(job.problem(), size, job.seed(), job.budget(), alone, job.identity()),
        new Run(
            stand,
            Weights.of(stand, alone),
            size,
            method,
            "a rehearsal",
            size,
            OptionalDouble.empty(),
            List.of(),
            List.of()));
    return stand;
  }
}
