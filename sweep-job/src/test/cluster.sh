#!/usr/bin/env bash
# Runs the slow tests: real installations of Spark 4 and Spark 3.5 under a standalone master and
# YARN, HDFS, S3, Slurm, and machines as sites set them up. All is on loopback. Arguments go to
# Maven, as -Dit.test=YarnIT.
#
#   CLUSTER_DOWNLOADS          where pip puts pyspark, which holds a whole Spark, and moto, an S3
#                              server, and apt puts Slurm; default target/, which `mvn clean` empties
#   SPARK4_HOME, SPARK35_HOME  installations of your own, in place of pyspark
#   JAVA25_HOME                a JDK 25; default one in /usr/lib/jvm
#
# Maven counts as skipped the cases that need a JDK 25, root or user namespaces where there is none.
# Slurm needs root, iproute2, and apt with current lists (apt-get update).
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."
mkdir -p "${CLUSTER_DOWNLOADS:=target}"
downloads=$(cd "$CLUSTER_DOWNLOADS" && pwd)

spark_home() {
  local folder=$downloads/spark-$1
  [ -x "$folder/pyspark/bin/spark-submit" ] ||
    python3 -m pip install --quiet --no-deps --upgrade --target "$folder" "pyspark==$1" >&2 ||
    return 1
  echo "$folder/pyspark"
}

moto_server() {
  local folder=$downloads/moto-$1
  [ -x "$folder/bin/moto_server" ] ||
    { python3 -m venv "$folder" && "$folder/bin/pip" install --quiet "moto[s3]==$1" flask flask-cors; } >&2 ||
    return 1
  echo "$folder/bin/moto_server"
}

# The packages that this machine lacks are unpacked and not installed, so no daemon is started.
slurm_packages() {
  local folder=$downloads/slurm package
  [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null || return 0
  if [ ! -f "$folder/unpacked" ]; then
    mkdir -p "$folder/partial" "$folder/usr"
    apt-get install --quiet --yes --download-only --no-install-recommends \
      -o "Dir::Cache::archives=$folder" slurmctld slurmd munge >&2 || return 1
    for package in "$folder"/*.deb; do
      [ ! -f "$package" ] || dpkg-deb --extract "$package" "$folder" || return 1
    done
    touch "$folder/unpacked"
  fi
  echo "$folder"
}

SPARK4_HOME=${SPARK4_HOME:-$(spark_home 4.3.0)}
SPARK35_HOME=${SPARK35_HOME:-$(spark_home 3.5.10)}
MOTO_SERVER=$(moto_server 5.2.5)
SLURM_PACKAGES=$(slurm_packages)
for release in /usr/lib/jvm/*/release; do
  if grep -qs '^JAVA_VERSION="25' "$release"; then : "${JAVA25_HOME:=${release%/release}}"; fi
done
export SPARK4_HOME SPARK35_HOME MOTO_SERVER SLURM_PACKAGES JAVA25_HOME
exec mvn --batch-mode -Pcluster -Dgroups=cluster "$@" verify
