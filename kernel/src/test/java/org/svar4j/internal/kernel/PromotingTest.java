package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PromotingTest {
  private final List<List<Object>> early = new ArrayList<>();
  private final List<List<Object>> late = new ArrayList<>();
  private final AtomicLong clock = new AtomicLong();
  private final Kernels kernels =
      new Promoting(recorder(early), () -> recorder(late), new Promoting.Patience(clock::get));

  @Test
  void movesOnAfterASecondOfWorkAndLosesNoCall() {
    for (int call = 0; call < 2000; call++) {
      clock.addAndGet(1_000_000);
      kernels.cholesky(Batch.ZEROS, Batch.ZEROS, call);
    }
    assertThat(early.size()).isBetween(999, 1100);
    assertThat(early.size() + late.size()).isEqualTo(2000);
  }

  @Test
  void idleTimeIsNotWork() {
    clock.addAndGet(60_000_000_000L);
    for (int call = 0; call < 2000; call++) {
      kernels.cholesky(Batch.ZEROS, Batch.ZEROS, call);
    }
    assertThat(late).isEmpty();
  }

  @Test
  void everyKernelIsPassedOnWithItsArgumentsInOrder() throws ReflectiveOperationException {
    AtomicInteger distinct = new AtomicInteger();
    Map<Class<?>, Supplier<Object>> examples =
        Map.of(Batch.class, () -> Batch.of(1, 1, 1), int.class, distinct::incrementAndGet);
    for (Method method : Kernels.class.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes())
                .map(type -> examples.getOrDefault(type, () -> null).get())
                .toArray();
        method.invoke(kernels, arguments);
        assertThat(early).last().isEqualTo(List.of(method, Arrays.asList(arguments)));
      }
    }
  }

  private static Kernels recorder(List<List<Object>> calls) {
    return (Kernels)
        Proxy.newProxyInstance(
            Kernels.class.getClassLoader(),
            new Class<?>[] {Kernels.class},
            (proxy, method, arguments) -> calls.add(List.of(method, Arrays.asList(arguments))));
  }
}
