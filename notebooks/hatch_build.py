"""Puts the job's jar into the wheel and the source distribution."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "bitwalk/sweep-job.jar"
NO_JAR = "bitwalk/sweep-job.absent"


# The number of its type parameters differs between versions of Hatchling.
class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install runs the checkout's submit.sh. A source distribution has the jar.
        if version == "editable" or any(Path(self.root, one).is_file() for one in (JAR, NO_JAR)):
            return
        checkout = Path(self.root).parent
        if not (checkout / "submit.sh").is_file():
            raise SystemExit(f"{checkout} has no submit.sh; build the wheel in a whole checkout")
        # Whatever it is asked, submit.sh first builds the jar if that is missing or stale.
        built = subprocess.run([checkout / "submit.sh", "--version"], stderr=subprocess.PIPE)
        if built.returncode == 0:
            build_data["force_include"][str(checkout / "sweep-job/target/sweep-job.jar")] = JAR
            return
        # Reading and plotting need no jar. pip hides what a build says, so the package keeps it.
        said = built.stderr.decode(errors="replace").strip()
        self.app.display_warning(f"{said}\nthe package will read and plot, but not run sweeps")
        self._scratch = tempfile.TemporaryDirectory()
        cause = Path(self._scratch.name, "cause")
        cause.write_text(said.rpartition("error: ")[2].partition(";")[0], encoding="utf-8")
        build_data["force_include"][str(cause)] = NO_JAR
