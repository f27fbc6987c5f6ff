#!/usr/bin/env bash
# Builds the wheel, installs it with pyspark into a new environment outside the checkout, and
# tests it there. Arguments go to pytest.
set -euo pipefail
here=$(CDPATH='' cd "$(dirname "$0")" && pwd)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"${PYTHON:-python3}" -m venv environment
pip=(environment/bin/pip --quiet --disable-pip-version-check)
"${pip[@]}" wheel --no-deps "$here"
"${pip[@]}" install --no-compile "$(echo bitwalk-*.whl)[spark]" hatchling pytest psutil
XDG_CACHE_HOME=$scratch/cache environment/bin/pytest --quiet -p no:cacheprovider \
  --basetemp "$scratch/tests" "$here/tests/installed" "$@"
