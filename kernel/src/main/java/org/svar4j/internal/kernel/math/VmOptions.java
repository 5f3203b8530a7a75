package org.svar4j.internal.kernel.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** The flags of a HotSpot virtual machine. The first look takes some tens of milliseconds. */
public final class VmOptions {
  private VmOptions() {}

  /** Returns a flag's value, or nothing if this virtual machine does not tell. */
  public static Optional<String> get(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(bean -> bean.getVMOption(name).getValue());
    } catch (IllegalArgumentException unknownFlag) {
      return Optional.empty();
    }
  }
}
