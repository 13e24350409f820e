package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.ReaderInputStream;

/** Text of another encoding, as UTF-8. All that precedes a malformed character is still read. */
final class Transcoded extends BulkStream {
  /** No text holds this character, so it can stand where decoding failed. */
  private static final String MALFORMED = "\uFFFF";

  private final InputStream utf8;

  Transcoded(InputStream source, Charset encoding) {
    CharsetDecoder decoder =
        encoding
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(MALFORMED);
    Reader text = new UpToFault(new InputStreamReader(source, decoder), encoding);
    this.utf8 = Uncheck.get(ReaderInputStream.builder().setReader(text).setCharset(UTF_8));
  }

  /** Takes no more than has come, since an open pipe may be waiting for an answer. */
  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    return utf8.read(target, offset, Math.min(length, Math.max(1, utf8.available())));
  }

  @Override
  public void close() throws IOException {
    utf8.close();
  }

  /** A reader that reports the fault itself would drop the lines before it. */
  private static final class UpToFault extends FilterReader {
    private final Charset encoding;
    private boolean failed;

    UpToFault(Reader text, Charset encoding) {
      super(text);
      this.encoding = encoding;
    }

    @Override
    public int read(char[] chars, int offset, int most) throws IOException {
      int count = failed ? 0 : in.read(chars, offset, most);
      int fault = count <= 0 ? -1 : new String(chars, offset, count).indexOf(MALFORMED);
      if (failed || fault == 0) {
        throw new IOException(
            "the text isn't valid " + encoding + "; name its encoding with --encoding");
      }
      failed = fault > 0;
      return failed ? fault : count;
    }
  }
}
