package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How inputs are read.
 *
 * @param field the member of each JSON line that holds its document
 * @param encoding that of text without a byte-order mark, or null to take its bytes as they are
 */
public record InputOptions(
    InputFormat format,
    String field,
    @Nullable Charset encoding,
    CaseRule caseRule,
    boolean skipEmpty) {
  /** Goes by content, and keeps empty documents. */
  public static final InputOptions DEFAULT =
      new InputOptions(InputFormat.AUTO, "text", null, CaseRule.BY_FORMAT, false);

  /** Returns these options with another format. */
  public InputOptions withFormat(InputFormat format) {
    return new InputOptions(format, field, encoding, caseRule, skipEmpty);
  }

  /** Returns these options with another JSON field. */
  public InputOptions withField(String field) {
    return new InputOptions(format, field, encoding, caseRule, skipEmpty);
  }

  /** Returns these options with another encoding. */
  public InputOptions withEncoding(@Nullable Charset encoding) {
    return new InputOptions(format, field, encoding, caseRule, skipEmpty);
  }

  /** Returns these options with another case rule. */
  public InputOptions withCaseRule(CaseRule caseRule) {
    return new InputOptions(format, field, encoding, caseRule, skipEmpty);
  }

  /** Returns these options with another rule for empty documents. */
  public InputOptions withSkipEmpty(boolean skipEmpty) {
    return new InputOptions(format, field, encoding, caseRule, skipEmpty);
  }
}
