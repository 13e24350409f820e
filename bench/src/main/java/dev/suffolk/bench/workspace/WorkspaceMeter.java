package dev.suffolk.bench.workspace;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Measures the memory that a step takes beyond what is held before it starts.
 *
 * <p>Without thread-local allocation buffers, and with no collection in between, the growth of the
 * heap is exactly what all threads allocated, those that have ended included.
 */
public final class WorkspaceMeter {
  /** What a JVM needs for the count to be exact. */
  public static final String JVM_FLAGS = "-XX:-UseTLAB -XX:+UseSerialGC -Xms256m -Xmn128m";

  /** What the compiler, thread stacks and the rounding to huge pages may add unseen. */
  static final long RESIDENT_SLACK = 16 << 20;

  /**
   * One step's figures.
   *
   * @param nativeBytes the peak of the arenas' account
   * @param heapBytes all that was allocated, garbage too, which bounds the heap's peak
   * @param residentBytes the growth of the process's peak resident set, as the kernel counts it
   */
  public record Reading(double seconds, long nativeBytes, long heapBytes, long residentBytes) {
    public long workspace() {
      return nativeBytes + heapBytes;
    }

    /** Tells whether the kernel saw no memory that the two counts missed. */
    public boolean isConfirmed() {
      return residentBytes <= workspace() + RESIDENT_SLACK;
    }
  }

  private WorkspaceMeter() {}

  /** The step's input and output must already be allocated and touched. */
  public static Reading measure(Runnable step) throws IOException {
    requireExactHeap();
    System.gc();
    long collections = collections();
    // Writing 5 here lowers the peak resident set to the present one.
    Files.writeString(Path.of("/proc/self/clear_refs"), "5");
    long residentBefore = peakResident();
    NativeMemory.resetPeak();
    long nativeBefore = NativeMemory.current();
    long heapBefore = usedHeap();
    long start = System.nanoTime();
    step.run();
    long nanos = System.nanoTime() - start;
    long heapBytes = usedHeap() - heapBefore;
    if (collections() != collections) {
      throw new IllegalStateException("the step allocated enough to be collected; raise -Xmn");
    }
    return new Reading(
        nanos / 1e9,
        NativeMemory.peak() - nativeBefore,
        heapBytes,
        peakResident() - residentBefore);
  }

  static boolean isExact() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return !Boolean.parseBoolean(vm.getVMOption("UseTLAB").getValue());
  }

  private static void requireExactHeap() {
    if (!isExact()) {
      throw new IllegalStateException("the workspace meter needs " + JVM_FLAGS);
    }
  }

  private static long usedHeap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  private static long peakResident() throws IOException {
    String line =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(entry -> entry.startsWith("VmHWM:"))
            .findFirst()
            .orElseThrow();
    return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
  }
}
