#!/usr/bin/env bash
# Runs the slow cluster tests on real installations of Spark 4 and Spark 3.5, all on loopback.
# Set SPARK4_HOME or SPARK35_HOME to use your own; else PyPI's pyspark, which holds a whole Spark,
# is installed under target/. Arguments go to Maven.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."

spark_home() {
  local folder=$PWD/target/spark-$1
  [ -x "$folder/pyspark/bin/spark-submit" ] ||
    python3 -m pip install --quiet --no-deps --upgrade --target "$folder" "pyspark==$1" >&2 ||
    return 1
  echo "$folder/pyspark"
}

SPARK4_HOME=${SPARK4_HOME:-$(spark_home 4.3.0)}
SPARK35_HOME=${SPARK35_HOME:-$(spark_home 3.5.10)}
export SPARK4_HOME SPARK35_HOME
exec mvn --batch-mode -Pcluster -Dgroups=cluster "$@" verify
