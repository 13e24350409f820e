/* Preloaded into a JVM, makes a local disk behave as a cluster's. The environment says how. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(function) ((int (*)())dlsym(RTLD_NEXT, function))

/* LOCKS=local grants every lock, as if its holder were on another host. LOCKS=none has none. */
static int control(int file, int command, void *argument) {
  const char *locks = getenv("LOCKS");
  if (locks == NULL || (command != F_SETLK && command != F_SETLKW)) {
    return REAL("fcntl")(file, command, argument);
  }
  errno = ENOSYS;
  return strcmp(locks, "local") == 0 ? 0 : -1;
}

#define CONTROL(function)                       \
  int function(int file, int command, ...) {    \
    va_list rest;                               \
    va_start(rest, command);                    \
    void *argument = va_arg(rest, void *);      \
    va_end(rest);                               \
    return control(file, command, argument);    \
  }
CONTROL(fcntl)
CONTROL(fcntl64)

/* BOOT_ID names a file that stands in for the kernel's, which makes this another host. */
#define OPEN(function)                                                  \
  int function(const char *path, int flags, ...) {                      \
    va_list rest;                                                       \
    va_start(rest, flags);                                              \
    int mode = va_arg(rest, int);                                       \
    va_end(rest);                                                       \
    const char *other = getenv("BOOT_ID");                              \
    int asked = other != NULL && strstr(path, "/random/boot_id") != NULL; \
    return REAL("open64")(asked ? other : path, flags, mode);           \
  }
OPEN(open)
OPEN(open64)

/* TRACE prints the calls that decide what survives a crash. */
int fsync(int file) {
  if (getenv("TRACE") != NULL) {
    char link[64], path[4096] = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    dprintf(1, "fsync %s\n", readlink(link, path, sizeof path - 1) < 0 ? "?" : path);
  }
  return REAL("fsync")(file);
}

int rename(const char *from, const char *to) {
  if (getenv("TRACE") != NULL) {
    dprintf(1, "rename %s\n", to);
  }
  return REAL("rename")(from, to);
}
