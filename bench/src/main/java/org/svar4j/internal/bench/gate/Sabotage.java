package org.svar4j.internal.bench.gate;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.svar4j.internal.bench.measure.Machine;
import org.svar4j.internal.kernel.Kernels;

/** The two regressions that the gate exists to catch, made on purpose to show that it does. */
enum Sabotage {
  NONE,
  PLAIN_PATH,
  ALLOCATION;

  Kernels applyTo(Kernels kernels) {
    return switch (this) {
      case NONE -> kernels;
      case PLAIN_PATH -> Machine.kernels(Machine.SCALAR);
      case ALLOCATION -> allocating(kernels);
    };
  }

  /** Each call boxes its arguments. Keeping them stops the compiler from removing that. */
  private static Kernels allocating(Kernels kernels) {
    Object[] kept = new Object[1];
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          kept[0] = arguments;
          return method.invoke(kernels, arguments);
        };
    return (Kernels)
        Proxy.newProxyInstance(
            Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, handler);
  }
}
