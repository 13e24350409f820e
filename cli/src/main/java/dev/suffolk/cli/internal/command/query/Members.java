package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Hit;
import dev.suffolk.server.internal.definition.Member;

/** The members of JSON results that several queries print. */
final class Members {
  static final Member NAME = Member.text("name", "The document's name.");
  static final Member DOCUMENT = Member.integer("document", "The document's number, from 0.");
  static final Member START = Member.integer("start", "The offset of the first byte, from 0.");
  static final Member END = Member.integer("end", "The offset past the last byte.");
  static final Member PATTERN = Member.text("pattern", "The pattern.");
  static final Member OCCURRENCES = Member.integer("occurrences", "How often it occurs.");
  static final Member STRAND = Member.text("strand", "+ or -.").sometimes();

  private static final byte[] FORWARD = {'+'};
  private static final byte[] REVERSE = {'-'};

  private Members() {}

  static byte[] strandOf(Hit hit) {
    return hit.isReverse() ? REVERSE : FORWARD;
  }
}
