package org.svar4j;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.svar4j.internal.dsge.estimate.Chains;
import org.svar4j.internal.dsge.estimate.Problem;
import org.svar4j.internal.dsge.estimate.Schedule;
import org.svar4j.internal.dsge.estimate.Unknown;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Spread;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Identity;

/** The identity of a run of DSGE chains. Checkpoints store these parts: only add to them. */
final class DsgeIdentity {
  private DsgeIdentity() {}

  /**
   * Takes the log likelihood at the start, whose last bits tell a machine that rounds otherwise.
   */
  static Identity of(Problem problem, Schedule schedule, Backend backend, double probe) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("the chains' layout", Integer.toString(Chains.LAYOUT));
    parts.put("the seed", Long.toString(schedule.seed()));
    parts.put("the sampler", schedule.method().name().toLowerCase(Locale.ROOT));
    parts.put("the number of chains", Integer.toString(schedule.chains()));
    parts.put("each chain's warm-up", Long.toString(schedule.warmUp()));
    parts.put("each chain's length", Long.toString(schedule.length()));
    parts.put("the order", Integer.toString(problem.order()));
    parts.put("demeaning", Boolean.toString(problem.centred()));
    parts.put("the model file", problem.model().digest());
    parts.put("the calibration", checksum(calibration(problem.calibration())));
    parts.put("the priors", checksum(priors(problem.unknowns())));
    Encoder data = new Encoder();
    for (int t = 0; t < problem.sample().periods(); t++) {
      for (int i = 0; i < problem.sample().series(); i++) {
        data.real(problem.sample().value(t, i));
      }
    }
    parts.put("the data", checksum(data));
    parts.put("the arithmetic", JobIdentity.arithmetic(backend));
    return new Identity(parts, new double[] {probe, Math.abs(probe)});
  }

  private static Encoder calibration(Calibration calibration) {
    Encoder out = new Encoder().reals(calibration.parameters());
    for (Spread spread : List.of(calibration.shocks(), calibration.errors())) {
      for (int i = 0; i < spread.size(); i++) {
        for (int j = 0; j <= i; j++) {
          out.real(spread.covariance(i, j));
        }
      }
    }
    return out;
  }

  private static Encoder priors(List<Unknown> unknowns) {
    Encoder out = new Encoder();
    for (Unknown unknown : unknowns) {
      Estimated line = unknown.line();
      out.text(line.name()).text(line.shape().name());
      out.real(unknown.initial()).real(line.lower()).real(line.upper());
      out.real(line.mean()).real(line.deviation()).real(line.third()).real(line.fourth());
    }
    return out;
  }

  private static String checksum(Encoder content) {
    return Identity.checksum(content.toBytes());
  }
}
