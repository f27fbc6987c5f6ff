#!/usr/bin/env bash
# startup.sh [REPEATS]: the median wall time of commands that do next to no work, beside that of a
# bare Spark job. The commands take turns, so that a busy moment weighs on all alike.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
repeats=${1:-5}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset SPARK_HOME
export SPARK_LOCAL_IP=127.0.0.1
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
sweep=$root/conf/quickstart.toml
tiny=(run "$sweep" --set steps=100 --set batches=4 --set batch_size=10)

"$root/submit.sh" "${tiny[@]}" >/dev/null
classpath=bare.jar:$(cat "$root/sweep-job/target/spark.classpath")
"${bin}javac" -proc:none -nowarn -cp "$classpath" -d . "$root/sweep-job/src/bench/BareSpark.java"
"${bin}jar" cf bare.jar BareSpark.class
bare=("${bin}java" "@$root/conf/jvm.options" -cp "$classpath")
"${bare[@]}" -XX:ArchiveClassesAtExit=bare.jsa BareSpark >/dev/null 2>&1

# measure NAME EXIT_CODE COMMAND...
measure() {
  local name=$1 expected=$2 status=0 TIMEFORMAT=%R
  shift 2
  rm -rf results
  { time "$@" >output 2>&1 || status=$?; } 2>>"$name.times"
  [ $status -eq "$expected" ] || { cat output >&2 && exit 1; }
  grep -qsxF -- "$name" names || echo "$name" >>names
}

median() {
  tr , . <"./$1.times" | LC_ALL=C sort -n | sed -n "$(((repeats + 1) / 2))p"
}

for ((i = 0; i < repeats; i++)); do
  measure --help 0 "$root/submit.sh" --help
  measure plan 0 "$root/submit.sh" plan "$sweep"
  measure 'run, bad input' 2 "$root/submit.sh" run "$sweep" --set grid.q=2
  measure 'tiny run' 0 "$root/submit.sh" "${tiny[@]}"
  measure 'tiny run with --master' 0 "$root/submit.sh" --master 'local[*]' "${tiny[@]}"
  measure 'bare Spark job' 0 "${bare[@]}" BareSpark
  measure 'bare Spark job, class-data archive' 0 \
    "${bare[@]}" -XX:+UseParallelGC -XX:SharedArchiveFile=bare.jsa BareSpark
done

echo '| command | seconds | ratio to the bare Spark job |'
echo '| --- | --- | --- |'
while IFS= read -r name; do
  LC_ALL=C awk -v name="$name" -v time="$(median "$name")" -v floor="$(median 'bare Spark job')" \
    'BEGIN { printf "| %s | %.2f | %.2f |\n", name, time, time / floor }'
done <names
