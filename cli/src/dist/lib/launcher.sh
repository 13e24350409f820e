# shellcheck shell=bash
# Starts Suffolk's JVM. A checkout's ./suffolk and the archive's bin/suffolk both source this.

fail() {
  echo "suffolk: $1" >&2
  exit 1
}

# The Linux archive's own runtime comes first: a cluster's JAVA_HOME often names an old Java.
java=${BASH_SOURCE[0]%/*}/runtime/bin/java
if [ ! -f "$java" ]; then
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "can't find java${JAVA_HOME:+ in $JAVA_HOME}; install a JDK, 17 or later, or set JAVA_HOME"
  java=$(readlink -f "$java")
fi

# The JVM decodes file names by the locale, and under C it can't spell any that isn't ASCII.
case $OSTYPE in linux*) locale=C.UTF-8 ;; *) locale=en_US.UTF-8 ;; esac
{ export LC_ALL=$locale; } 2>/dev/null

# Under ulimit -v, the JVM and malloc would reserve more address space than they may have.
heap=512m small=() limits=
{ read -r -d '' limits </proc/self/limits; } 2>/dev/null || true
if [[ $limits =~ Max\ address\ space\ +[0-9] ]]; then
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
  heap=256m small=(-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=64m)
fi

# Runs a JVM for the launcher's own ends, without the flags that the environment has for others.
plain_java() {
  env -u _JAVA_OPTIONS -u JDK_JAVA_OPTIONS -u JAVA_TOOL_OPTIONS "$java" "-Xmx$heap" ${small[@]+"${small[@]}"} "$@"
}

require_java_17() {
  local version
  version=$(plain_java -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ -n "$version" ] || fail "$java doesn't start; run it with -version to see why"
  [ "$version" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a later JDK"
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

# The JVM uses a class-data archive only if the jar is at the path that it had. An archive that is
# shipped knows it by a file descriptor, which is the same wherever it is unpacked.
open_jar() {
  { exec 199<"$jar"; } 2>/dev/null && open_jar=/proc/self/fd/199
}

# usage: dump_classes ARCHIVE NAME_OF_JAR
dump_classes() {
  local work=$1.rehearsal status=0
  rm -rf "$work" "$1"
  mkdir "$work" &&
    plain_java "@$options" -XX:DumpLoadedClassList="$work/classes" -cp "$jar" \
      dev.suffolk.cli.internal.Rehearsal "$work" &&
    plain_java "@$options" -Xshare:dump -XX:SharedClassListFile="$work/classes" \
      -XX:SharedArchiveFile="$work/archive" -cp "$2" &&
    mv "$work/archive" "$1" || status=$?
  rm -rf "$work"
  return $status
}

# A class-data archive takes a third off a short query. The JVM does without one that is missing.
archive_classes() {
  require_java_17
  if ! lock_folder "$cache" || is_archived; then return 0; fi
  {
    dump_classes "$classes.jsa" "$jar"
    touch -r "$jar" "$classes.jar-date"
    touch -r "$java" "$classes.java-date"
  } >"$cache/archive.log" 2>&1 || true
}

# usage: launch JAR OPTIONS_FILE CACHE_FOLDER ARGUMENT...   An empty folder name means no cache.
launch() {
  local jar=$1 options=$2 cache=$3 classes=${1%/*}/classes
  shift 3
  # The JVM also goes by the jar's date, so a copy that lost its dates needs an archive of its own.
  if ! { has_date_of "$classes.jsa" "$jar" && open_jar; }; then
    classes=$cache/${java//\//_}
    is_archived || (archive_classes) </dev/null
  fi

  # All that grows with the input is off the heap, so a small heap and the simplest collector do.
  # The JVM refuses two collectors, or a start above the heap's limit, and a file may hide either.
  local flags=(-XX:-UsePerfData -Xms16m ${small[@]+"${small[@]}"})
  local later=" ${SUFFOLK_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}" from_file=' @|OptionsFile=|XX:Flags='
  local collector='\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC' start='-Xms|(Initial|Min)HeapSize'
  [[ "$later ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" =~ $collector|$from_file ]] || flags+=(-XX:+UseSerialGC)
  [[ $later =~ $start|$from_file ]] || flags+=("-Xmx$heap")
  if [ -f "$classes.jsa" ]; then flags+=(-XX:SharedArchiveFile="$classes.jsa" -Xshare:auto); fi
  # The JVM's own warnings would go to standard output, among the results.
  flags+=(-XX:+DisplayVMOutputToStderr -Xlog:disable '-Xlog:all=warning,cds*=off:stderr')
  # Start-up makes one of the JDK's methods hot, and compiling it would hold up the kernels.
  flags+=(-XX:CompileCommand=quiet '-XX:CompileCommand=exclude,jdk.internal.org.objectweb.asm.Frame::execute')
  # Each of these is one instruction, but stays a call where the compiler has seldom seen it run.
  flags+=('-XX:CompileCommand=inline,org.agrona.UnsafeApi::*')
  if [ "${1:-}" = serve ]; then
    # Each of malloc's arenas keeps what its threads have freed, and a server has many threads.
    export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
    # With this collector, one query's counted loop would hold up all other threads.
    flags+=(-XX:+UseCountedLoopSafepoints -XX:LoopStripMiningIter=1000)
  else
    # Kernels are loops over short blocks. This compiles each once and whole, ahead of lukewarm code.
    flags+=(-XX:Tier4MinInvocationThreshold=20 -XX:Tier4CompileThreshold=100000)
    flags+=(-XX:Tier4InvocationThreshold=100000 -XX:Tier4BackEdgeThreshold=2000000 -XX:LoopMaxUnroll=4)
  fi
  # Less inlining spares the compiler in a sort, but slows the queries of a compact index.
  case ${1:-} in build | dedup) flags+=(-XX:InlineSmallCode=500) ;; esac
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then flags+=(-Dsuffolk.terminal=true); fi
  if [ -t 1 ]; then flags+=(-Dsuffolk.terminalOutput=true); fi

  set -f
  # shellcheck disable=SC2086 # the options are separate words
  exec "$java" "@$options" "${flags[@]}" ${SUFFOLK_JAVA_OPTS:-} -cp "$jar" dev.suffolk.cli.Main "$@"
}
