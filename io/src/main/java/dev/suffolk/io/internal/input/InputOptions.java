package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How inputs are read.
 *
 * @param encoding that of text without a byte-order mark, or null for UTF-8
 */
public record InputOptions(
    InputFormat format,
    TextFields fields,
    @Nullable Charset encoding,
    CaseRule caseRule,
    boolean skipEmpty,
    Naming naming,
    FileChoice choice) {
  /** Goes by content, and keeps empty documents. */
  public static final InputOptions DEFAULT =
      new InputOptions(
          InputFormat.AUTO,
          TextFields.DEFAULT,
          null,
          CaseRule.BY_FORMAT,
          false,
          Naming.DEFAULT,
          FileChoice.ALL);

  /** Returns these options with another format. */
  public InputOptions withFormat(InputFormat format) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }

  /** Returns these options with one more JSON field. The first replaces the usual one. */
  public InputOptions withField(String field) {
    return withFields(fields.and(field));
  }

  /** Returns these options with other JSON fields. */
  public InputOptions withFields(TextFields fields) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }

  /** Returns these options with another encoding. */
  public InputOptions withEncoding(@Nullable Charset encoding) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }

  /** Returns these options with another case rule. */
  public InputOptions withCaseRule(CaseRule caseRule) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }

  /** Returns these options with another rule for empty documents. */
  public InputOptions withSkipEmpty(boolean skipEmpty) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }

  /** Returns these options with a JSON field that names documents. */
  public InputOptions withNameField(String nameField) {
    return with(new Naming(nameField, naming.byFile()), choice);
  }

  /** Returns these options with another rule for the file's part in a name. */
  public InputOptions withNameByFile(boolean byFile) {
    return with(new Naming(naming.field(), byFile), choice);
  }

  /** Returns these options with one more glob of files to read. */
  public InputOptions including(String glob) {
    return with(naming, choice.including(glob));
  }

  /** Returns these options with one more glob of files to leave out. */
  public InputOptions excluding(String glob) {
    return with(naming, choice.excluding(glob));
  }

  /** Returns these options with another rule for hidden files. */
  public InputOptions withHidden(boolean hidden) {
    return with(naming, new FileChoice(choice.included(), choice.excluded(), hidden));
  }

  /** Tells whether the user asked for bytes as they are, be they text or not. */
  public boolean isVerbatim() {
    return format == InputFormat.FILES || format == InputFormat.LINES;
  }

  private InputOptions with(Naming naming, FileChoice choice) {
    return new InputOptions(format, fields, encoding, caseRule, skipEmpty, naming, choice);
  }
}
