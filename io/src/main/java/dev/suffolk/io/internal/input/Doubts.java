package dev.suffolk.io.internal.input;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gathers doubts into one warning a cause, with the words of its first case and a count of all. It
 * is for one thread; pieces that are read apart keep one each, and are then added up in order.
 */
public final class Doubts implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<Doubt, Cases> raised = new LinkedHashMap<>();

  private static final class Cases implements Serializable {
    private static final long serialVersionUID = 1;

    final String first;
    long count;
    boolean reported;

    Cases(String first) {
      this.first = first;
    }
  }

  /** Counts a case. Only the first of a cause is asked for its message. */
  public void raise(Doubt doubt, Supplier<String> message) {
    raise(doubt, 1, message);
  }

  /** Counts several cases, of which the message tells the first. */
  public void raise(Doubt doubt, long count, Supplier<String> message) {
    Cases cases = raised.get(doubt);
    if (cases == null) {
      cases = new Cases(message.get());
      raised.put(doubt, cases);
    }
    cases.count += count;
  }

  /** Adds the doubts of a later piece of the input. */
  public void addAll(Doubts later) {
    later.raised.forEach((doubt, cases) -> raise(doubt, cases.count, () -> cases.first));
  }

  /** Gives the warning of each cause that hasn't had one yet. */
  public void report(Consumer<String> warnings) {
    for (Map.Entry<Doubt, Cases> entry : raised.entrySet()) {
      Cases cases = entry.getValue();
      if (!cases.reported) {
        cases.reported = true;
        warnings.accept(cases.first + " (" + entry.getKey().counted(cases.count) + " in all)");
      }
    }
  }

  /** Returns a cause's count with its unit, such as "2 links", if it has any cases. */
  public Optional<String> counted(Doubt doubt) {
    Cases cases = raised.get(doubt);
    return cases == null ? Optional.empty() : Optional.of(doubt.counted(cases.count));
  }

  public void clear() {
    raised.clear();
  }

  public boolean isEmpty() {
    return raised.isEmpty();
  }
}
