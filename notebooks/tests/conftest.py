"""These tests read the scaled-down results that check.sh makes."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def results() -> Path:
    if "BITWALK_RESULTS" not in os.environ:
        pytest.exit("run these tests through notebooks/check.sh", returncode=2)
    return Path(os.environ["BITWALK_RESULTS"])
