package dev.suffolk.io.internal.input.codec;

import dev.suffolk.error.BadInputException;
import java.util.List;

/** The bytes by which a format that isn't read is known, with its name and what to do about it. */
public record Signature(int offset, String magic, String title, String remedy) {
  /** Refuses an input that has one of these signatures. */
  public static void refuse(List<Signature> signatures, String name, Lookahead head) {
    for (Signature signature : signatures) {
      if (head.has(signature.offset, signature.magic)) {
        throw refusal(name, signature.title, signature.remedy);
      }
    }
  }

  public static BadInputException refusal(String name, String title, String remedy) {
    return new BadInputException(name + ": this is " + title + "; " + remedy);
  }
}
