package dev.suffolk.bench.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Resources;
import dev.suffolk.arrays.SuffixArrays;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class WorkspaceMeterTest {
  private static final int SYMBOLS = 1 << 20;

  @AutoClose private final Arena arena = new Arena();
  private final List<Object> leaks = new ArrayList<>();

  @Test
  void findsNativeMemoryThatWasFreedAgain() throws IOException {
    Runnable step =
        () -> {
          try (Arena scratch = new Arena()) {
            scratch.allocate(12_345);
          }
        };
    assertThat(WorkspaceMeter.measure(step).nativeBytes()).isEqualTo(12_345);
  }

  @Test
  void findsAHeapLeakOnAnotherThread() throws IOException {
    Runnable leak = () -> leaks.add(new byte[1 << 20]);
    Runnable step = () -> CompletableFuture.runAsync(leak, task -> new Thread(task).start()).join();
    step.run();
    assertThat(WorkspaceMeter.measure(step).heapBytes()).isBetween(1L << 20, (1L << 20) + 65_536);
  }

  @Test
  void theKernelExposesALeakThatBothCountsMiss() throws IOException {
    WorkspaceMeter.Reading reading =
        WorkspaceMeter.measure(() -> leaks.add(ByteBuffer.allocateDirect(64 << 20)));
    assertThat(reading.workspace()).isLessThan(1 << 20);
    assertThat(reading.isConfirmed()).isFalse();
  }

  /** The least of a few runs, since the test runner's own threads allocate now and then. */
  @ParameterizedTest
  @CsvSource({
    "lookup:1, 2048, 8192",
    "lookup:2, 2048, 16384",
    "lf:1, 1024, 8192",
    "lf:2, 1024, 16384",
    "single-walk, 1024, 4096",
    "bit-plain:1, 131072, 174762",
    "isa:1, 4194304, 4200000"
  })
  void findsEachMethodsWorkspace(String name, long least, long most) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    IntArray text = IntArray.allocate(arena, SYMBOLS, Width.BITS_8);
    for (int position = 0; position < SYMBOLS - 1; position++) {
      text.set(position, position % 100 == 0 ? 1 : 2 + random.nextInt(4));
    }
    IntArray sa = SuffixArrays.sort(arena, text, Resources.defaults());
    Runnable step =
        Contestant.parse(name).step(text, sa, IntArray.allocate(arena, SYMBOLS, Width.BITS_16));
    long workspace = Long.MAX_VALUE;
    for (int run = 0; run < 4; run++) {
      workspace = Math.min(workspace, WorkspaceMeter.measure(step).workspace());
    }
    assertThat(workspace).isBetween(least, most);
  }
}
