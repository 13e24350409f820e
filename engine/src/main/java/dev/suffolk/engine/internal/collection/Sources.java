package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.SingleUseStream;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.store.IndexTarget;
import java.util.ArrayList;
import java.util.List;

/**
 * Inputs and in-memory documents, in the order in which they were added. The first of them settles
 * whether the whole collection is folded to upper case.
 */
public final class Sources {
  /** The share of memory in which equal names are looked for. */
  private static final int NAMES_ONE_IN = 64;

  /** A thread that parses holds 2 MiB of the heap, which is to be a small share of memory. */
  private static final long MEMORY_A_THREAD = 256 << 20;

  private sealed interface Source {}

  private record Inputs(List<Input> list) implements Source {}

  private static final class Document implements Source {
    final byte[] name;
    final byte[] content;

    Document(byte[] name, byte[] content) {
      this.name = name;
      this.content = content;
    }
  }

  private final List<Source> sources = new ArrayList<>();

  public void add(Input input) {
    if (!sources.isEmpty() && sources.get(sources.size() - 1) instanceof Inputs last) {
      last.list().add(input);
    } else {
      sources.add(new Inputs(new ArrayList<>(List.of(input))));
    }
  }

  public void addDocument(byte[] name, byte[] content) {
    Names.requireWithinLimit(name);
    sources.add(new Document(name, content));
  }

  /** Checks every path, and returns the bytes of the sources whose size is known. */
  public long check(InputOptions options) {
    long bytes = 0;
    for (Source source : sources) {
      if (source instanceof Inputs inputs) {
        inputs.list().forEach(SingleUseStream::requireUnread);
        bytes += Math.max(0, InputReader.of(inputs.list(), options).storedBytes());
      } else if (source instanceof Document document) {
        bytes += document.content.length + 1L;
      }
    }
    return bytes;
  }

  /**
   * Hands every document to a sink, but none from the target's own files, and tells whether they
   * were folded.
   */
  public boolean readInto(DocumentSink sink, InputOptions options, IndexTarget target, Job job) {
    Doubts doubts = new Doubts();
    try {
      return read(sink, options, target, job, doubts);
    } finally {
      doubts.report(job.listener()::warning);
    }
  }

  private boolean read(
      DocumentSink sink, InputOptions options, IndexTarget target, Job job, Doubts doubts) {
    long memory =
        Math.min(job.resources().memory().orElse(Long.MAX_VALUE), ResourceLimits.freeMemory());
    CaseRule rule = options.caseRule();
    boolean anyFolder = false;
    for (Source source : sources) {
      boolean folded = rule == CaseRule.FOLD;
      if (source instanceof Inputs inputs) {
        InputReader reader =
            InputReader.of(inputs.list(), options.withCaseRule(rule), target::isOutput)
                .comparingNames(1 + memory / NAMES_ONE_IN)
                .onThreads((int) Math.min(job.resources().threads(), memory / MEMORY_A_THREAD));
        anyFolder |= reader.hasFolders();
        folded = reader.readInto(sink, new Relay(job, reader.storedBytes(), doubts)).caseFolded();
      } else if (source instanceof Document document
          && (document.content.length > 0 || !options.skipEmpty())) {
        sink.settleCase(folded);
        sink.inFile(null);
        sink.begin(document.name, document.name.length);
        byte[] content = folded ? Alphabet.upperCase(document.content) : document.content;
        sink.append(content, 0, content.length);
        sink.end();
      }
      rule = folded ? CaseRule.FOLD : CaseRule.KEEP;
    }
    if (!anyFolder && !options.choice().included().isEmpty()) {
      job.listener().warning("--include chooses files within folders, and no input is one");
    }
    return rule == CaseRule.FOLD;
  }

  private record Relay(Job job, long totalBytes, Doubts all) implements InputListener {
    @Override
    public void doubts(Doubts found) {
      all.addAll(found);
    }

    @Override
    public void progress(long bytesRead) {
      job.progress(bytesRead, totalBytes);
    }

    @Override
    public void note(String message) {
      job.listener().note(message);
    }

    @Override
    public void warning(String message) {
      job.listener().warning(message);
    }
  }
}
