# shellcheck shell=bash
# Starts Suffolk's JVM. A checkout's ./suffolk and the archive's bin/suffolk both source this.

fail() {
  echo "suffolk: $1" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "can't find java${JAVA_HOME:+ in $JAVA_HOME}; install a JDK, 17 or later, or set JAVA_HOME"
java=$(readlink -f "$java")

# The JVM decodes file names by the locale, and under C it can't spell any that isn't ASCII.
case $OSTYPE in linux*) locale=C.UTF-8 ;; *) locale=en_US.UTF-8 ;; esac
{ export LC_ALL=$locale; } 2>/dev/null

require_java_17() {
  local version
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a later JDK"
}

# Makes a folder, and holds its lock until the calling shell ends. Fails if it can't write there.
lock_folder() {
  mkdir -p "$1" 2>/dev/null && [ -w "$1" ] || return
  exec 9>"$1/lock"
  if command -v flock >/dev/null; then flock 9; fi
}

# An upgrade can bring an older date, so a stamp holds its file's date and must match it exactly.
has_date_of() {
  [ -f "$1" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

is_archived() {
  has_date_of "$classes.jar-date" "$jar" && has_date_of "$classes.java-date" "$java"
}

# A class-data archive takes a third off a short query. The JVM does without one that is missing.
archive_classes() {
  require_java_17
  if ! lock_folder "$cache" || is_archived; then return 0; fi
  local work=$classes.rehearsal
  {
    rm -rf "$work" "$classes.jsa"
    mkdir "$work" &&
      "$java" "@$options" -XX:DumpLoadedClassList="$work/classes" -cp "$jar" \
        dev.suffolk.cli.internal.Rehearsal "$work" &&
      "$java" "@$options" -Xshare:dump -XX:SharedClassListFile="$work/classes" \
        -XX:SharedArchiveFile="$work/archive" -cp "$jar" &&
      mv "$work/archive" "$classes.jsa"
    rm -rf "$work"
    touch -r "$jar" "$classes.jar-date"
    touch -r "$java" "$classes.java-date"
  } >"$cache/archive.log" 2>&1 || true
}

# usage: launch JAR OPTIONS_FILE CACHE_FOLDER ARGUMENT...   An empty folder name means no cache.
launch() {
  local jar=$1 options=$2 cache=$3 classes=$3/${java//\//_}
  shift 3
  is_archived || (archive_classes) </dev/null

  # All that grows with the input is off the heap, so a small heap and the simplest collector do.
  local flags=(-Xms16m -Xmx512m -XX:-UsePerfData)
  case ${SUFFOLK_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-} in *+Use*GC*) ;; *) flags+=(-XX:+UseSerialGC) ;; esac
  if [ -f "$classes.jsa" ]; then flags+=(-XX:SharedArchiveFile="$classes.jsa" -Xshare:auto); fi
  # The JVM's own warnings would go to standard output, among the results.
  flags+=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr')
  # Start-up makes one of the JDK's methods hot, and compiling it would hold up the kernels.
  flags+=(-XX:CompileCommand=quiet '-XX:CompileCommand=exclude,jdk.internal.org.objectweb.asm.Frame::execute')
  # Kernels are loops over short blocks. This compiles each once and whole, ahead of lukewarm code.
  flags+=(-XX:Tier4MinInvocationThreshold=20 -XX:Tier4CompileThreshold=100000)
  flags+=(-XX:Tier4InvocationThreshold=100000 -XX:Tier4BackEdgeThreshold=2000000 -XX:LoopMaxUnroll=4)
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then flags+=(-Dsuffolk.terminal=true); fi

  set -f
  # shellcheck disable=SC2086 # the options are separate words
  exec "$java" "@$options" "${flags[@]}" ${SUFFOLK_JAVA_OPTS:-} -cp "$jar" dev.suffolk.cli.Main "$@"
}
