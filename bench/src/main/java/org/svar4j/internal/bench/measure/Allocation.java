package org.svar4j.internal.bench.measure;

import java.lang.management.ManagementFactory;
import org.svar4j.internal.bench.BenchException;

/** The JVM's exact counts of bytes allocated on the heap. */
public final class Allocation {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocation() {}

  /** Returns the bytes that this thread has allocated so far. It allocates none itself. */
  public static long byThisThread() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  /** Returns the bytes that all threads have allocated so far, those that have ended included. */
  public static long byAllThreads() {
    try {
      // The method came in an update, so a compiler that targets Java 17 may not know it.
      return (long)
          com.sun.management.ThreadMXBean.class
              .getMethod("getTotalThreadAllocatedBytes")
              .invoke(THREADS);
    } catch (ReflectiveOperationException e) {
      throw new BenchException("counting a job's allocation needs JDK 17.0.9 or later", e);
    }
  }
}
