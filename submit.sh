#!/usr/bin/env bash
# ./submit.sh [spark-submit options] VERB [arguments]; see ./submit.sh --help.
# Builds the job if need be, then becomes its JVM, so signals and exit codes need no forwarding.
# Written for bash 3.2, which macOS ships.
set -eo pipefail

# Prints the real path of a file.
resolve() {
  local path=$1 link
  while [ -L "$path" ]; do
    link=$(readlink -- "$path")
    case $link in /*) path=$link ;; *) path=$(dirname -- "$path")/$link ;; esac
  done
  printf '%s/%s\n' "$(CDPATH='' cd -P -- "$(dirname -- "$path")" && pwd)" "${path##*/}"
}

root=$(resolve "${BASH_SOURCE[0]}")
root=${root%/*}
# shellcheck source-path=SCRIPTDIR source=sweep-job/src/launch/build.sh
. "$root/sweep-job/src/launch/build.sh"
# shellcheck source-path=SCRIPTDIR source=sweep-job/src/launch/jvm.sh
. "$root/sweep-job/src/launch/jvm.sh"

# Leaves spark-submit's options in $options, and the verb with its arguments in "$@".
options=()
while [ $# -gt 0 ]; do
  case ${1%%=*} in
    -h | --help | --version) break ;;
    --out | --set | --max-time | --until | --into)
      echo "${1%%=*} belongs to the verb; put it after the verb" >&2
      exit 2
      ;;
  esac
  case $1 in
    --*=* | -v | --verbose | --supervise | --load-spark-defaults) options+=("$1") ;;
    -*)
      options+=("$1" "${2-}")
      [ $# -eq 1 ] || shift
      ;;
    *) break ;;
  esac
  shift
done

# Prints what spark-submit will take for a setting, given its flag and its key.
setting() {
  local option previous='' flag='' conf='' site=${SPARK_CONF_DIR:-${SPARK_HOME-}/conf} file=/dev/null
  for option in "${options[@]}"; do
    case $option in --*=*) previous=${option%%=*} option=${option#*=} ;; esac
    case $previous:$option in
      "$1":*) flag=$option ;;
      --conf:"$2"=* | -c:"$2"=*) conf=${option#*=} ;;
      --properties-file:*) file=$option ;;
    esac
    previous=$option
  done
  [ -n "$flag$conf" ] || conf=$(cat -- "$site/spark-defaults.conf" "$file" 2>/dev/null |
    sed -n "s/^[[:space:]]*$2[[:space:]=:]\{1,\}\(.*[^[:space:]]\).*/\1/p" | tail -n 1) || true
  printf '%s\n' "${flag:-$conf}"
}

# Answers --help and mistakes at once. A driver on another machine gets the sweep files as settings.
preflight() {
  local output status=0 line
  output=$("$java" "${jvm[@]}" "${brief[@]}" -Dbitwalk.remoteDriver=$remote -cp "$classpath" \
    bitwalk.job.cli.Preflight "$@") || status=$?
  if [ $status -ne 10 ]; then
    [ -z "$output" ] || printf '%s\n' "$output"
    exit $status
  fi
  while IFS= read -r line; do
    case $line in spark.bitwalk.*) options+=(--conf "$line") ;; esac
  done <<<"$output"
}

if [ -n "${SPARK_HOME-}" ] && [ ! -x "$SPARK_HOME/bin/spark-submit" ]; then
  fail "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit; correct it or unset it"
fi
use_unicode_file_names
find_java
build_if_stale
choose_jvm_options

# plan needs Spark's settings only to honour options, or to read a URI.
case ${1-}:${#options[@]}:$* in
  run:* | theory:* | status:* | merge:* | plan:[1-9]* | plan:*:*:/*) ;;
  *) exec "$java" "${jvm[@]}" "${brief[@]}" "$heap" -cp "$classpath" bitwalk.job.cli.Main "$@" ;;
esac

remote=false
[ "$(setting --deploy-mode spark.submit.deployMode)" != cluster ] || remote=true

# A local run needs no address but loopback, and then Spark does not look for one.
master=$(setting --master spark.master)
case ${master:-${MASTER:-local}} in
  local*)
    # A site's spark-env.sh can choose a master in ways that cannot be seen from here.
    if [ -n "$master" ] || [ ! -f "${SPARK_CONF_DIR:-${SPARK_HOME-}/conf}/spark-env.sh" ]; then
      export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
    fi
    ;;
esac

submission=(--class bitwalk.job.cli.Main "$jar" "$@")
if [ -n "${SPARK_HOME-}" ]; then
  preflight "$@"
  # Spark 3.5's workers start a driver without the options that Spark needs on Java 17.
  spark3=("$SPARK_HOME"/jars/spark-core_*-3.*.jar)
  if $remote && [ "${master%%:*}" = spark ] && [ -f "${spark3[0]}" ]; then
    opens=$(grep add-opens "$root/conf/jvm.options" | tr '\n' ' ')
    options+=(--driver-java-options
      "$opens$(setting --driver-java-options spark.driver.extraJavaOptions)")
  fi
  exec "$SPARK_HOME/bin/spark-submit" "${options[@]}" "${submission[@]}"
fi

checked=false
if [ "$1" = run ] && archive_is_wanted; then
  preflight "$@"
  checked=true
  make_archive
fi
if [ ${#options[@]} -eq 0 ] && [ -z "${SPARK_CONF_DIR-}${HADOOP_CONF_DIR-}$master${MASTER-}" ]; then
  # With nothing to configure, spark-submit would only add to the start-up.
  exec "$java" "${jvm[@]}" "${collector[@]}" "$heap" -cp "$classpath" bitwalk.job.cli.Main "$@"
fi
$checked || preflight "$@"
submit_with_maven_jars "${options[@]}" "${submission[@]}"
