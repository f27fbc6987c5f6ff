#!/usr/bin/env bash
# ./submit.sh [spark-submit options] VERB [arguments]; see ./submit.sh --help.
# Builds the job if need be, asks its launcher how to start the driver, and becomes that process.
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
if [ "${1-}" = plot ]; then
  shift
  exec "$root/notebooks/plot.sh" "$@"
fi

# shellcheck source-path=SCRIPTDIR source=sweep-job/src/launch/build.sh
. "$root/sweep-job/src/launch/build.sh"
use_unicode_file_names
fit_memory_limit
find_java
build_if_stale

if [ -d "${SPARK_HOME:-/dev/null}/jars" ]; then
  spark_jars="$SPARK_HOME/jars/*${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}"
else
  spark_jars=$(<"$target/spark.classpath")
fi

# The launcher prints the command to run, with its words between NULs.
words=()
while IFS= read -r -d '' word; do words+=("$word"); done < <(
  "$java" "${frugal[@]}" -XX:-UsePerfData "-Dbitwalk.cache=$home" -cp "$jar:$spark_jars" \
    bitwalk.job.launch.Launcher "$@" || printf '\0exit\0%s\0' $?
)
printf %s "${words[0]}" >&2
[ "${words[1]}" != exit ] || exit "${words[2]}"
exec "${words[@]:1}"
