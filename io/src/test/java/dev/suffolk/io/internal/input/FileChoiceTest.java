package dev.suffolk.io.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileChoiceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*.fa|a.fa x/y/.b.fa d.fa/z|a.fai afa",
        "*.{fa,fq}.gz|a.fa.gz x/b.fq.gz|a.fa a.{fa,fq}.gz",
        "old|old x/old/a|older x/bold/a",
        "old/|old/a x/old/a|old",
        "./x/*.c|x/a.c|y/x/a.c x/y/a.c",
        "/a.c|a.c|x/a.c",
        "**/t/*.c|t/a.c x/y/t/a.c|xt/a.c",
        "x/**|x/a x/y/b|y/x/a",
        "s[0-2]?[!a]|s1éb|s3bb s1ba s1/b",
        "a+(b),\\*|a+(b),*|aab,* a+(b),c"
      })
  void aGlobMatchesSomePathsAndNoOthers(String glob, String matched, String others) {
    FileChoice including = FileChoice.ALL.including(glob);
    FileChoice excluding = FileChoice.ALL.including("*").excluding(glob);

    assertThat(matched.split(" ")).allMatch(including::admitsFile).noneMatch(excluding::admitsFile);
    assertThat(others.split(" ")).noneMatch(including::admitsFile).allMatch(excluding::admitsFile);
  }
}
