package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.io.internal.input.CaseChoice;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.SingleUseStream;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.store.IndexTarget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Inputs and documents from memory, in the order in which they were added. */
public final class Sources {
  /** A thread that parses holds 2 MiB of the heap, which is to be a small share of memory. */
  private static final long MEMORY_A_THREAD = 256 << 20;

  /** Some inputs, and then the held documents up to an offset. */
  private static final class Stretch {
    final List<Input> inputs = new ArrayList<>();
    long heldFrom;
    long heldTo;
  }

  private final List<Stretch> stretches = new ArrayList<>(List.of(new Stretch()));
  private final HeldDocuments held = new HeldDocuments();

  public void add(Input input) {
    if (last().heldTo > last().heldFrom) {
      stretches.add(new Stretch());
    }
    last().inputs.add(input);
  }

  public void addDocument(byte[] name, byte[] content) {
    Names.requireWithinLimit(name);

    long from = last().heldTo > last().heldFrom ? last().heldFrom : held.size();
    held.add(name, content);
    last().heldFrom = from;
    last().heldTo = held.size();
  }

  /** Checks every path, and reads none. */
  public void check() {
    for (Stretch stretch : stretches) {
      stretch.inputs.forEach(SingleUseStream::requireUnread);
      InputReader.requireReadable(stretch.inputs);
    }
  }

  /** Looks through the folders and archives, without the target's own files. */
  public Open open(InputOptions options, IndexTarget target, Job job) {
    return new Open(options, target, job);
  }

  private Stretch last() {
    return stretches.get(stretches.size() - 1);
  }

  /** The sources of one build, which reads them once. */
  public final class Open implements AutoCloseable {
    private final InputOptions options;
    private final Job job;
    private final Map<Stretch, InputReader> readers = new HashMap<>();
    private long storedBytes;

    private Open(InputOptions options, IndexTarget target, Job job) {
      this.options = options;
      this.job = job;
      InputReader.Context context =
          new InputReader.Context(target::isOutput, job.temporaryFolder(target), false);
      InputListener relay =
          new InputListener() {
            @Override
            public void reads(Path origin) {
              target.derivesFrom(origin);
            }

            @Override
            public void progress(long bytesRead) {
              job.progress(bytesRead, storedBytes);
            }

            @Override
            public void note(String message) {
              job.listener().note(message);
            }
          };
      try {
        for (Stretch stretch : stretches) {
          if (!stretch.inputs.isEmpty()) {
            readers.put(stretch, new InputReader(stretch.inputs, options, context, relay));
          }
        }
      } catch (RuntimeException | Error failure) {
        close();
        throw failure;
      }
    }

    /** Returns the bytes of the sources whose size is known. */
    public long knownBytes() {
      return readers.values().stream().mapToLong(reader -> Math.max(0, reader.storedBytes())).sum()
          + held.size();
    }

    /** Hands every document to a sink, and tells whether they were folded. */
    public boolean readInto(DocumentSink sink) {
      long memory =
          Math.min(job.resources().memory().orElse(Long.MAX_VALUE), ResourceLimits.freeMemory());
      CaseChoice choice = new CaseChoice(options.caseRule());
      for (Stretch stretch : stretches) {
        try (@Nullable InputReader reader = readers.get(stretch)) {
          if (reader != null) {
            storedBytes = reader.storedBytes();
            reader
                .onThreads((int) Math.min(job.resources().threads(), memory / MEMORY_A_THREAD))
                .readInto(sink, choice);
          }
        }
        // Such a document follows the files before it. It can't follow later ones if folding would
        // change it.
        if (held.readInto(
            sink, stretch.heldFrom, stretch.heldTo, choice.folds(), options.skipEmpty())) {
          choice.admit("addDocument", false);
        }
      }
      return choice.folds();
    }

    @Override
    public void close() {
      readers.values().forEach(InputReader::close);
    }
  }
}
