package dev.suffolk.server.internal.run;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.Arena;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Runs queries within their limits, so that costly ones never hold up cheap ones.
 *
 * <p>A query's cost isn't known in advance, so this is a multilevel feedback queue. Each query
 * starts as a cheap one, and by the processor time and native memory that it uses moves on to the
 * medium and the costly {@link Lane}. If a lane has no free slot the query is stopped, and starts
 * again in its turn: it changes nothing, and so holds nothing while it waits. Clients that keep
 * sending costly queries thus wait in the lanes, and leave the entrance free.
 *
 * <p>A watchdog interrupts a query that is out of time or whose client has left.
 */
public final class Scheduler implements AutoCloseable {
  /** The HTTP status, in metrics, of a request whose client has left. It is nginx's. */
  public static final int CLIENT_LEFT = 499;

  private static final long CHEAP_MILLIS = 5;
  private static final long MEDIUM_MILLIS = 100;
  private static final long MEDIUM_BYTES = 1 << 20;
  private static final int CHEAP_AT_ONCE = 4;
  private static final int MOST_WAITING = 512;
  private static final int MOST_MEDIUM_WAITING = 128;
  private static final int MOST_COSTLY_WAITING = 32;
  private static final long WATCH_MILLIS = 10;
  private static final long CLIENT_CHECK_MILLIS = 200;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Limits limits;
  private final Set<Run> unfinished = ConcurrentHashMap.newKeySet();
  private final ThreadPoolExecutor firstTries;
  private final Lane medium;
  private final Lane costly;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(new Daemons("suffolk-watchdog"));
  private final Future<?> watching;

  public Scheduler(Limits limits) {
    this.limits = limits;
    // The first large allocation loads native code, which an interrupt would leave unusable.
    try (Arena arena = new Arena()) {
      arena.allocate(MEDIUM_BYTES);
    }
    medium = new Lane(limits.costlyQueries(), MOST_MEDIUM_WAITING);
    costly = new Lane(limits.costlyQueries(), MOST_COSTLY_WAITING);
    // A query that finds a slot stays on its thread.
    int threads = CHEAP_AT_ONCE + 2 * limits.costlyQueries();
    firstTries =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            MILLISECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new Daemons("suffolk-query"));
    watching =
        watchdog.scheduleWithFixedDelay(this::watch, WATCH_MILLIS, WATCH_MILLIS, MILLISECONDS);
  }

  /** Takes a task, and returns at once. */
  public void submit(Task task) {
    Run run = new Run(task);
    unfinished.add(run);
    try {
      firstTries.execute(run);
    } catch (RejectedExecutionException e) {
      unfinished.remove(run);
      run.stop(Refusal.unavailable("the server is full; try again shortly"));
    }
  }

  /** Returns how many queries are running or waiting. */
  public int unfinished() {
    return unfinished.size();
  }

  public int costlyRunning() {
    return costly.taken();
  }

  @Override
  public void close() {
    watching.cancel(false);
    watchdog.shutdown();
    unfinished.forEach(run -> run.stop(Refusal.unavailable("the server is stopping")));
    firstTries.shutdown();
    medium.close();
    costly.close();
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private void watch() {
    for (Run run : unfinished) {
      try {
        run.watch();
      } catch (RuntimeException | OutOfMemoryError e) {
        // The executor would never run a watchdog again that has thrown.
        run.stop(e);
      }
    }
  }

  /** One task's way through the scheduler. Its lock is never taken under a lane's. */
  private final class Run implements Runnable {
    private final Task task;
    private final long arrival = System.nanoTime();
    private long ageAtClientCheck;
    private @Nullable Thread thread;
    private long processorNanosAtFirstSight;
    private long nativeBytes;

    /** The lane of which it has a slot. */
    private @Nullable Lane held;

    /** The lane in which it must start again. */
    private @Nullable Lane awaited;

    private boolean settled;

    Run(Task task) {
      this.task = task;
    }

    @Override
    public void run() {
      Spool answer = null;
      Throwable failure = null;
      try {
        begin();
        answer = limits.meter().watch(this::meter, task::compute);
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
      }
      Lane next = end();
      if (next != null && answer == null) {
        if (next.enqueue(this)) {
          return;
        }
        failure = Refusal.unavailable("the server is full of costly queries; try again shortly");
      }
      unfinished.remove(this);
      if (failure != null) {
        stop(failure);
      } else if (answer != null) {
        deliver(answer);
      }
    }

    private synchronized void begin() {
      held = awaited;
      awaited = null;
      if (settled) {
        throw new CancellationException("stopped before its turn");
      }
      thread = Thread.currentThread();
      processorNanosAtFirstSight = -1;
      nativeBytes = 0;
    }

    /** Gives up the thread and any slot, and returns the lane of the next try if there is one. */
    private synchronized @Nullable Lane end() {
      thread = null;
      // An interrupt must reach neither the client's socket nor the thread's next query.
      Thread.interrupted();
      hold(null);
      return settled ? null : awaited;
    }

    private void hold(@Nullable Lane lane) {
      if (held != null) {
        held.passSlotOn();
      }
      held = lane;
    }

    private void deliver(Spool answer) {
      if (settle()) {
        task.answer(answer);
      } else {
        answer.close();
      }
    }

    /** Refuses the task at once, without waiting for its thread to notice. */
    void stop(Throwable cause) {
      if (settle()) {
        if (medium.dequeue(this) || costly.dequeue(this)) {
          unfinished.remove(this);
        }
        task.refuse(cause);
      }
    }

    private synchronized boolean settle() {
      boolean first = !settled;
      settled = true;
      if (thread != null) {
        thread.interrupt();
      }
      return first;
    }

    void watch() {
      long age = System.nanoTime() - arrival;
      if (age > limits.timeout().toNanos()) {
        BigDecimal seconds = BigDecimal.valueOf(limits.timeout().toMillis(), 3);
        stop(
            Refusal.unavailable(
                "the query ran out of time after %s s; narrow it"
                    .formatted(seconds.stripTrailingZeros().toPlainString())));
      } else if (hasClientLeft(age)) {
        stop(new Refusal(CLIENT_LEFT, "the client closed its connection"));
      } else {
        checkProcessorTime();
      }
    }

    private boolean hasClientLeft(long age) {
      if (age - ageAtClientCheck < MILLISECONDS.toNanos(CLIENT_CHECK_MILLIS)) {
        return false;
      }
      ageAtClientCheck = age;
      return task.hasClientLeft();
    }

    /** Only the watchdog reads this clock, which would cost a quick query a system call. */
    private synchronized void checkProcessorTime() {
      if (thread == null || held == costly) {
        return;
      }
      long used = THREADS.getThreadCpuTime(thread.getId());
      if (processorNanosAtFirstSight < 0) {
        processorNanosAtFirstSight = used;
      } else if (used - processorNanosAtFirstSight
          > MILLISECONDS.toNanos(held == null ? CHEAP_MILLIS : MEDIUM_MILLIS)) {
        moveTo(held == null ? medium : costly);
      }
    }

    private void meter(long change) {
      if (change > 0 && nativeBytes + change > limits.queryMemory()) {
        throw new NoRoomException(
            "the query needs more than the server's %d KiB of memory; narrow it, or give a limit"
                .formatted(limits.queryMemory() >> 10));
      }
      if (change > 0 && nativeBytes + change > MEDIUM_BYTES && !moveTo(costly)) {
        throw new CancellationException("postponed");
      }
      nativeBytes += change;
    }

    /** Takes a slot of a lane, or else stops this try. Tells whether the query may go on. */
    private synchronized boolean moveTo(Lane lane) {
      if (held != lane && awaited == null) {
        if (lane.tryToTakeSlot()) {
          hold(lane);
        } else {
          awaited = lane;
          Objects.requireNonNull(thread).interrupt();
        }
      }
      return awaited == null;
    }
  }
}
