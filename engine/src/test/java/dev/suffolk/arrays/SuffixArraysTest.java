package dev.suffolk.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SuffixArraysTest {
  private static final Resources RESOURCES = Resources.defaults();

  @AutoClose private final Arena arena = new Arena();

  @Test
  void givesEveryArrayOfAnIntegerText() {
    IntArray text = IntArray.of(arena, 70_000, 5, 70_000, 1, 5, 70_000, 1, 0);
    IntArray sa = SuffixArrays.sort(arena, text, RESOURCES);
    assertThat(sa.toArray()).containsExactly(7, 3, 6, 1, 4, 2, 5, 0);
    assertThat(SuffixArrays.lcp(arena, text, sa, RESOURCES).toArray())
        .containsExactly(0, 0, 0, 0, 2, 0, 1, 1);
    assertThat(SuffixArrays.bwt(arena, text, sa, RESOURCES).toArray())
        .containsExactly(1, 70_000, 70_000, 70_000, 1, 5, 5, 0);
    assertThat(SuffixArrays.isa(arena, text, sa, RESOURCES).toArray())
        .containsExactly(7, 3, 5, 1, 4, 6, 2, 0);
    assertThat(SuffixArrays.lf(arena, text, sa, RESOURCES).toArray())
        .containsExactly(2, 5, 6, 7, 1, 3, 4, 0);
    assertThat(SuffixArrays.psi(arena, text, sa, RESOURCES).toArray())
        .containsExactly(7, 4, 0, 5, 6, 1, 2, 3);
  }

  @Test
  void refusesATextWithoutItsOneTerminator() {
    for (long[] symbols : new long[][] {{}, {2, 1}, {2, 0, 2, 0}, {-1, 0}}) {
      assertThatThrownBy(() -> SuffixArrays.sort(arena, IntArray.of(arena, symbols), RESOURCES))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void refusesAnotherTextsSuffixArray() {
    IntArray text = SampleText.of("banana").text(arena);
    IntArray other = SuffixArrays.sort(arena, SampleText.of("ananab").text(arena), RESOURCES);
    assertThatThrownBy(() -> SuffixArrays.verify(text, other, RESOURCES))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> SuffixArrays.lcp(arena, text, other, RESOURCES))
        .isInstanceOf(BadInputException.class);
  }
}
