# shellcheck shell=bash disable=SC2034,SC2154
# Part of submit.sh, with which it shares its variables: finds Java and keeps the jar up to date.

target=$root/sweep-job/target
lock=$target/launch/lock

fail() {
  echo "error: $1" >&2
  exit 1
}

# Under the C locale a JVM on Linux can neither read nor open a name with an accent.
use_unicode_file_names() {
  local name
  case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | '') ;; *) return 0 ;; esac
  for name in C.UTF-8 en_US.UTF-8; do
    if [ "$(LC_ALL=$name locale charmap 2>/dev/null)" = UTF-8 ]; then
      export LC_ALL=$name
      return 0
    fi
  done 2>/dev/null
}

# Sets $frugal, the options with which a short-lived JVM also starts under a login node's ulimit -v.
# The launcher sees to the driver.
fit_memory_limit() {
  local flag limit
  frugal=(-XX:TieredStopAtLevel=1)
  for flag in -v -d; do
    limit=$(ulimit "$flag")
    [ "$limit" != unlimited ] || continue
    [ "$limit" -ge 1500000 ] ||
      fail "ulimit $flag allows $((limit / 1024)) MiB, too little for Java; raise it, or run in a batch job"
    frugal+=(-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=32m)
    export MALLOC_ARENA_MAX=2
  done
}

# Sets $java, as found: a version manager's shim acts on the name by which it is called.
find_java() {
  local remedy='install a JDK, version 17 or later, and put it on the PATH or in JAVA_HOME' version
  if [ -n "${JAVA_HOME-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; $remedy"
  else
    java=$(command -v java) || fail "Java was not found; $remedy"
    if [ "$java" = /usr/bin/java ] && [ -x /usr/libexec/java_home ]; then
      # On macOS that is a stub, which is there with or without a JDK.
      java=$(/usr/libexec/java_home 2>/dev/null)/bin/java || fail "Java was not found; $remedy"
    fi
  fi
  jdk=$(resolve "$java")
  jdk=${jdk%/bin/java}
  if [ -f "$jdk/release" ]; then
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release")
  else
    jdk=
    version=$("$java" "${frugal[@]}" -version 2>&1 | sed -n 's/^[a-z]* version "\([0-9]*\).*/\1/p') ||
      fail "$java does not start; $remedy"
  fi
  [ "${version:-17}" -ge 17 ] || fail "$java is too old; $remedy"
}

# Runs a command as a child that a signal to this script ends too.
child() {
  local status=0
  "$@" </dev/null &
  running=$!
  wait $running || status=$?
  running=
  return $status
}

# Runs a function while no other submit.sh of this checkout does. The lock is a symbolic link, which
# appears in one step together with its owner's name.
exclusively() {
  local owner told=false
  mkdir -p "${lock%/*}" 2>/dev/null && [ -w "${lock%/*}" ] ||
    fail "cannot build in $target; make it writable, or have its owner run submit.sh"
  until ln -s "$$@$HOSTNAME" "$lock" 2>/dev/null; do
    if ! owner=$(readlink "$lock"); then
      ln -s "$$@$HOSTNAME" "$lock" 2>/dev/null && break
      [ -L "$lock" ] || fail "cannot create $lock; the disk is full or has no symbolic links"
      continue
    fi
    if is_abandoned "$owner" && break_lock "$owner"; then continue; fi
    $told || echo "Waiting for another submit.sh (process $owner) to finish building" >&2
    told=true
    sleep 1
  done
  trap '[ -z "${running-}" ] || { kill "$running"; wait "$running"; } || true; rm -f "$lock"' EXIT
  trap 'exit 130' INT
  trap 'exit 143' TERM
  "$1"
  trap - EXIT INT TERM
  rm -f "$lock"
}

# Of all who find the owner dead, one at a time looks again, and removes the lock if it is still there.
break_lock() {
  if ! mkdir "$lock.breaking" 2>/dev/null; then
    find "$lock.breaking" -maxdepth 0 -mmin +1 -delete 2>/dev/null
    return 1
  fi
  if [ "$(readlink "$lock")" = "$1" ] && is_abandoned "$1"; then rm -f "$lock"; fi
  rm -rf "$lock.breaking"
}

is_abandoned() {
  # In a container each start can have the same process id and host name.
  [ "$1" != "$$@$HOSTNAME" ] || return 0
  if [ "${1#*@}" = "$HOSTNAME" ] && ! kill -0 "${1%%@*}" 2>/dev/null; then
    ps -p "${1%%@*}" >/dev/null 2>&1 || return 0
  fi
  [ -n "$(find "$lock" -mmin +30 2>/dev/null)" ]
}

is_stale() {
  local stamp=$target/spark.classpath entry entries
  [ -f "$target/sweep-job.jar" ] && [ -s "$stamp" ] || return 0
  [ -z "$(find "$target/sweep-job.jar" "$root/pom.xml" "$root"/{engine,sweep-job}/{pom.xml,src/main} \
    -newer "$stamp" -print)" ] || return 0
  if [ ! -d "${SPARK_HOME:-/dev/null}/jars" ]; then
    IFS=: read -r -a entries <"$stamp" || true
    for entry in "${entries[@]}"; do
      [ -f "$entry" ] || return 0
    done
  fi
  return 1
}

build() {
  is_stale || return 0
  case $root in *:*) fail "Java cannot build in a path with a colon; move $root" ;; esac
  command -v mvn >/dev/null || fail "Maven was not found; install it, and put mvn on the PATH"
  [ -z "$jdk" ] || [ -x "$jdk/bin/javac" ] || fail "$jdk has no compiler; install a full JDK"
  echo "Building sweep-job.jar (the first build also downloads Spark)" >&2
  MAVEN_OPTS="${frugal[*]} -Djansi.noreset=true ${MAVEN_OPTS-}" \
    child mvn --batch-mode --quiet -Dstyle.color=never -Dmaven.test.skip=true \
    --file "$root/pom.xml" package >&2 || fail "the build failed; Maven's messages are above"
}

# Sets $jar, and $home, the folder of this build. The job runs from a copy that never changes, so
# that a later build cannot pull the jar from under a long run.
build_if_stale() {
  local sum
  if is_stale; then exclusively build; fi
  sum=$(cat "$target/sweep-job.jar" "$target/spark.classpath" | cksum)
  home=$target/launch/${sum%%[!0-9]*}
  jar=$home/sweep-job.jar
  if [ -f "$jar" ]; then
    return 0
  elif [ -w "$target" ]; then
    exclusively copy_jar
  else
    jar=$target/sweep-job.jar
  fi
}

# The class-data archives of earlier builds are large, and of no further use.
copy_jar() {
  [ ! -f "$jar" ] || return 0
  find "$target/launch" -name '*.jsa' -exec rm -f {} +
  mkdir -p "$home/jars"
  cp "$target/sweep-job.jar" "$jar.part"
  mv "$jar.part" "$jar"
}
