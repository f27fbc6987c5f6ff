#!/usr/bin/env bash
# Builds the C baseline and the JMH benchmark, prints the tables of docs/speed.md and redraws its
# plot. An argument is a regular expression for the start of the rows to run, and then nothing is
# drawn: engine/src/bench/speed.sh 'd=2 t=1e[23]'
set -euo pipefail
cd "$(dirname "$0")/../../.."

out=$PWD/engine/target/bench
mvn -B -q -Pbench -pl engine test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/bench/classpath >&2
gcc -O3 -march=native -o "$out/walk" engine/src/bench/walk.c -lm
gcc -O3 -march=native -o "$out/torus" engine/src/bench/torus.c -lm
classpath=$out/classes:$out/test-classes:$(cat "$out/classpath")
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

"$java" -cp "$classpath" bitwalk.engine.walk.SpeedTable "$out/walk" "$out/speed.csv" "$@"
if [ $# -eq 0 ]; then
  echo
  "$java" -Xmx1g -XX:+UseSerialGC -XX:MarkSweepAlwaysCompactCount=1 -cp "$classpath" \
    bitwalk.engine.walk.MemoryTable
  notebooks/speed_plot.sh "$out/speed.csv" "$PWD/docs/speed.png"
fi
