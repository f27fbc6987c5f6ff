"""Runs a sweep from Python."""

import contextlib
import os
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pyarrow import fs

from bitwalk.folders import is_uri
from bitwalk.job import toml
from bitwalk.job.failures import BadInput, failure
from bitwalk.job.process import Job
from bitwalk.job.progress import Progress
from bitwalk.results import Sweep, load

_OUT_OF_TIME = 3
_UNSEEN = (
    "the job's end was not seen, as in cluster deploy mode, so its outcome is unknown: "
    "it may have failed or still be running, and any tables may be an earlier run's; "
    "see the driver's log"
)


def run(
    sweep: str | os.PathLike[str] | Mapping[str, Any],
    *,
    name: str | None = None,
    out: str | os.PathLike[str] | None = None,
    overrides: Mapping[str, Any] | None = None,
    max_time: str | float | timedelta | None = None,
    spark: Mapping[str, object] | Sequence[str] | str = (),
    filesystem: fs.FileSystem | None = None,
    quiet: bool = False,
) -> Sweep:
    """Runs, resumes or extends a sweep as `bitwalk run` does, and returns it.

    sweep: a sweep file, or a dict of the same keys.
    name: a dict's name, by default "sweep". A file's name is its stem.
    out: as --out; the results go to OUT/NAME. By default $BITWALK_RESULTS, or else results/.
    overrides: values by dotted key, as in {"grid.agents": [1, 2]}.
    max_time: as in "2h", or seconds. What is done by then is returned.
    spark: spark-submit's options, as in {"master": "local[2]", "spark.log.level": "INFO"},
        or as its words.
    filesystem: as for `load`, to read the results back.
    quiet: no bar and no summary. Warnings still go to stderr.

    A mistake raises BadInput, and any other failure JobError. An interrupt stops the job, which
    first writes its tables.
    """
    out = os.fspath(out or os.environ.get("BITWALK_RESULTS") or "results")
    options = [f"--out={out}"]
    options += [f"--set={key}={toml.value(one, key)}" for key, one in (overrides or {}).items()]
    if max_time is not None:
        options.append(f"--max-time={_duration(max_time)}")

    with contextlib.closing(Progress(visible=not quiet)) as progress, _file(sweep, name) as file:

        def reworded(message: str) -> str:
            """The lines of a file that the user never saw would tell nothing."""
            if not isinstance(sweep, Mapping):
                return message
            return re.sub(re.escape(file) + r"(:\d+)*", lambda _: Path(file).stem, message)

        job = Job(progress.show, lambda line: progress.say(reworded(line)))
        job.run([*_spark_options(spark), "run", *options, "--", file])
    if job.exit_code not in (0, _OUT_OF_TIME):
        silent = f"the job ended with exit code {job.exit_code}. {job.last_line}".strip()
        raise failure(reworded(job.error or silent), job.exit_code)
    if not quiet:
        print(job.stdout.decode(errors="replace").strip("\n"))
    folder = job.last.get("sweep", {}).get("folder", "")
    # A relative folder is in the working folder of a driver on the cluster, and not in this one.
    if not (is_uri(folder) or Path(folder).is_absolute()):
        raise failure(
            f"the sweep was submitted, but its folder under {out} is not known here; "
            f"give bitwalk.load its absolute path or URI. Also, {_UNSEEN}",
            job.exit_code,
        )
    if "end" not in job.last:
        print(f"warning: {_UNSEEN}", file=sys.stderr)
    # Hadoop writes a URI with no escapes.
    return load(quote(folder, safe=":/@") if is_uri(folder) else folder, filesystem)


@contextlib.contextmanager
def _file(sweep: str | os.PathLike[str] | Mapping[str, Any], name: str | None) -> Iterator[str]:
    if not isinstance(sweep, Mapping):
        if name is not None:
            raise BadInput(
                f"name = {name!r} is for a dict; a file is named by its stem, under out="
            )
        yield os.fspath(sweep)
        return
    name = "sweep" if name is None else name
    if not name.strip(".") or "/" in name or "\0" in name:
        raise BadInput(f"name = {name!r} is not a folder's name; give the place for it as out=")
    with tempfile.TemporaryDirectory(prefix="bitwalk-") as scratch:
        file = Path(scratch, f"{name}.toml")
        file.write_text(toml.document(sweep), encoding="utf-8")
        yield str(file)


def _duration(limit: str | float | timedelta) -> str:
    seconds = limit.total_seconds() if isinstance(limit, timedelta) else limit
    return seconds if isinstance(seconds, str) else f"{seconds:f}".rstrip("0").rstrip(".") + "s"


def _spark_options(options: Mapping[str, object] | Sequence[str] | str) -> list[str]:
    if not isinstance(options, Mapping):
        return shlex.split(options) if isinstance(options, str) else list(map(str, options))
    words = []
    for key, one in options.items():
        text = str(one).lower() if isinstance(one, bool) else str(one)
        if "." in key:
            words += ["--conf", f"{key}={text}"]
        elif one is not False:
            words += ["--" + key.lstrip("-").replace("_", "-"), *([] if one is True else [text])]
    return words
