package dev.suffolk.server.internal.run;

import java.util.concurrent.ThreadFactory;

/** Makes named threads that don't keep the process alive. */
record Daemons(String name) implements ThreadFactory {
  @Override
  public Thread newThread(Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
