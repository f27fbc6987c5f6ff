# shellcheck shell=bash disable=SC2034,SC2154
# Part of submit.sh, with which it shares its variables: starts the JVM, and starts it fast.

# Sets $classpath and the JVM's options: $jvm always, $brief for a JVM that lives a second, and
# $collector and $heap for one that works.
choose_jvm_options() {
  local identity
  jvm=("@$root/conf/jvm.options" -Xlog:disable)
  collector=(-XX:+UseParallelGC)
  brief=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
  # A JVM refuses to start with two collectors.
  case "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}" in
    *+Use*GC*) collector=() brief=(-XX:TieredStopAtLevel=1) ;;
  esac
  heap=-XX:MaxRAMPercentage=50
  [ -z "${SPARK_DRIVER_MEMORY-}" ] || heap=-Xmx$SPARK_DRIVER_MEMORY

  if [ -n "${SPARK_HOME-}" ] && [ ! -f "$(cut -d: -f1 "$target/spark.classpath")" ]; then
    classpath="$jar:$SPARK_HOME/jars/*${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}"
    return 0
  fi
  spark_jars=$(cat "$target/spark.classpath")
  classpath=$jar:$spark_jars
  identity=$({ echo "$root" && ls -lL "$java"; } | cksum)
  archive=$home/classes-${identity%%[!0-9]*}.jsa
  if [ -s "$archive" ]; then jvm+=("-XX:SharedArchiveFile=$archive"); fi
}

archive_is_wanted() {
  [ ! -e "$archive" ] && [ -w "$home" ]
}

# Spark starts much faster from a class-data sharing archive, which a tiny run records. A JVM
# ignores an archive that does not suit it. One that cannot write any leaves an empty file here, so
# that it is not asked again.
make_archive() {
  exclusively record_archive
  choose_jvm_options
}

record_archive() {
  local scratch=$home/scratch
  [ ! -e "$archive" ] || return 0
  echo "Preparing a faster start-up (once for each build)" >&2
  rm -rf "$scratch"
  find "$target/launch" -name '*.jsa' ! -path "*/${home##*/}/*" -exec rm -f {} +
  mkdir "$scratch"
  if child env SPARK_LOCAL_IP=127.0.0.1 "$java" "${jvm[@]}" "${brief[@]}" \
    "-XX:ArchiveClassesAtExit=$scratch/classes.jsa" -cp "$classpath" bitwalk.job.cli.Main \
    run "$root/conf/quickstart.toml" --set steps=100 --set batches=4 --set batch_size=10 \
    --out "$scratch" >/dev/null 2>&1 && [ -s "$scratch/classes.jsa" ]; then
    mv "$scratch/classes.jsa" "$archive"
  else
    : >"$archive"
  fi
  rm -rf "$scratch"
}

# Does what bin/spark-submit does: asks Spark's launcher for the driver's command line, and runs it.
submit_with_maven_jars() {
  local word words=() command=() next_is_classpath=false started=false scala
  scala=${spark_jars#*/spark-core_}
  export SPARK_HOME=$home SPARK_SCALA_VERSION=${scala%%/*}
  # The launcher ends each word with a NUL, after a first line that holds only a NUL.
  while IFS= read -r -d '' word; do words+=("${word#$'\n'}"); done < <(
    SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-unset} "$java" "${jvm[@]}" "${brief[@]}" \
      -cp "$classpath" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@"
  )
  [ ${#words[@]} -gt 2 ] || exit 2
  for word in "${words[@]:2}"; do
    if $next_is_classpath; then
      word=$classpath:$word
      next_is_classpath=false
    elif ! $started; then
      case $word in
        org.apache.spark.deploy.SparkSubmit) started=true ;;
        -cp) next_is_classpath=true ;;
        -Xmxunset) word=$heap ;;
        -XX:+Use*GC) collector=() ;;
        # These only print warnings: the job uses neither, and newer JDKs lack the second.
        --add-modules=jdk.incubator.vector | *sun.security.action*) continue ;;
      esac
    fi
    command+=("$word")
  done
  # The executors of local-cluster[...] find Spark's jars here.
  export SPARK_DIST_CLASSPATH=$spark_jars
  exec "$java" "${jvm[@]}" "${collector[@]}" "${command[@]}"
}
