package dev.suffolk.server.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A few slots for queries of one cost, and a queue of those that wait without a thread. */
final class Lane implements AutoCloseable {
  private final int slots;
  private final int mostWaiting;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new Daemons("suffolk-query"));
  private int taken;

  Lane(int slots, int mostWaiting) {
    this.slots = slots;
    this.mostWaiting = mostWaiting;
  }

  synchronized int taken() {
    return taken;
  }

  synchronized boolean tryToTakeSlot() {
    boolean free = taken < slots;
    taken += free ? 1 : 0;
    return free;
  }

  /** Gives a slot to the query that has waited longest, or else frees it. */
  synchronized void passSlotOn() {
    Runnable next = waiting.poll();
    if (next == null || threads.isShutdown()) {
      taken--;
    } else {
      threads.execute(next);
    }
  }

  /** Runs a query once it has a slot, which it must pass on. Returns false if too many wait. */
  synchronized boolean enqueue(Runnable query) {
    if (waiting.size() == mostWaiting) {
      return false;
    }
    waiting.add(query);
    if (tryToTakeSlot()) {
      passSlotOn();
    }
    return true;
  }

  synchronized boolean dequeue(Runnable query) {
    return waiting.remove(query);
  }

  @Override
  public synchronized void close() {
    threads.shutdown();
  }
}
