#!/usr/bin/env bash
# Opens the notebooks in JupyterLab, installing what they need the first time.
# Arguments go to JupyterLab.
set -euo pipefail
# shellcheck source-path=SCRIPTDIR source=setup.sh
source "$(dirname "$0")/setup.sh"
use_environment lab
exec python -m jupyterlab "$@"
