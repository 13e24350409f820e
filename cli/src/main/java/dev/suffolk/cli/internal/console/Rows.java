package dev.suffolk.cli.internal.console;

import java.io.OutputStream;
import java.util.function.Consumer;

/** Prints results a line each: as columns with tabs between, or as the members of a JSON object. */
public abstract class Rows {
  public final Results out;
  boolean started;

  private Rows(Results out) {
    this.out = out;
  }

  public static Rows of(Results out, boolean json) {
    return json ? new Json(out) : new Columns(out);
  }

  public abstract Rows text(String key, byte[] value);

  /** Adds text of any length. Columns leave it unescaped, so it has to be the last. */
  public abstract Rows stream(String key, Consumer<OutputStream> writer);

  public final Rows number(String key, long value) {
    field(key);
    out.print(value);
    return this;
  }

  /** Adds a value that is written alike in both forms, such as a decimal or a boolean. */
  public final Rows literal(String key, String value) {
    field(key);
    out.print(value);
    return this;
  }

  public void end() {
    out.write('\n');
    started = false;
  }

  abstract void field(String key);

  private static final class Columns extends Rows {
    Columns(Results out) {
      super(out);
    }

    @Override
    public Rows text(String key, byte[] value) {
      field(key);
      Escapes.write(value, out);
      return this;
    }

    @Override
    public Rows stream(String key, Consumer<OutputStream> writer) {
      field(key);
      writer.accept(out);
      return this;
    }

    @Override
    void field(String key) {
      if (started) {
        out.write('\t');
      }
      started = true;
    }
  }

  private static final class Json extends Rows {
    private final JsonString string;

    Json(Results out) {
      super(out);
      string = new JsonString(out);
    }

    @Override
    public Rows text(String key, byte[] value) {
      return stream(key, unused -> string.write(value, 0, value.length));
    }

    @Override
    public Rows stream(String key, Consumer<OutputStream> writer) {
      field(key);
      out.write('"');
      writer.accept(string);
      string.finish();
      out.write('"');
      return this;
    }

    @Override
    void field(String key) {
      out.print(started ? ",\"" : "{\"");
      out.print(key);
      out.print("\":");
      started = true;
    }

    @Override
    public void end() {
      out.write('}');
      super.end();
    }
  }
}
