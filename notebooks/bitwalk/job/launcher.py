"""Finds Java, Spark and the jar. The launcher in the jar then works out the driver's command."""

import importlib.util
import locale
import os
import re
import resource
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from bitwalk.checkout import CHECKOUT
from bitwalk.job.failures import JobError

JAR = Path(__file__).parents[1] / "sweep-job.jar"
_OLDEST_JAVA = 17
# By default a JVM reserves more address space than a login node's `ulimit -v` may allow.
_SMALL = ["-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=32m"]
_INSTALL_JAVA = f"install Java {_OLDEST_JAVA} or later, and put it on the PATH or in JAVA_HOME"


def first_command(arguments: Sequence[str]) -> list[str]:
    """Either does all the work, or prints a command for `second_command` to read."""
    if CHECKOUT:
        return [str(CHECKOUT / "submit.sh"), *arguments]
    if not JAR.is_file():
        why = JAR.with_suffix(".absent")
        cause = f" ({why.read_text(encoding='utf-8').strip()})" if why.is_file() else ""
        raise JobError(
            f"this bitwalk reads and plots, but has no jar to run{cause}; with a JDK of version "
            f"{_OLDEST_JAVA} or later and Maven on the PATH, install it again with "
            "pip's --force-reinstall --no-cache-dir"
        )
    return [
        _java(),
        "-XX:TieredStopAtLevel=1",
        *_SMALL,
        *_cache_option(),
        "-cp",
        os.pathsep.join([str(JAR), *_spark_class_path()]),
        "bitwalk.job.launch.Launcher",
        *arguments,
    ]


def second_command(output: bytes) -> list[str]:
    """The launcher ends each word with a NUL, and puts one more before the first."""
    return [os.fsdecode(word) for word in output.split(b"\0")[1:-1]]


def environment() -> dict[str, str]:
    variables = {**os.environ, "BITWALK_COMMAND": "bitwalk"}
    # Under the C locale a JVM on Linux can neither read nor open a name with an accent.
    if sys.platform == "linux" and locale.nl_langinfo(locale.CODESET) == "ANSI_X3.4-1968":
        variables["LC_ALL"] = "C.UTF-8"
    if _memory_limit():
        variables.setdefault("MALLOC_ARENA_MAX", "2")
    # Conda puts Java beside Python, and a kernel may run in an environment that is not activated.
    own, path = Path(sys.prefix, "bin"), os.environ.get("PATH", os.defpath)
    if (own / "java").is_file() and str(own) not in path.split(os.pathsep):
        variables["PATH"] = f"{own}{os.pathsep}{path}"
    return variables


def _memory_limit() -> tuple[str, int] | None:
    """The tighter of `ulimit -v` and `ulimit -d` in KiB, if either is set."""
    kinds = {"-v": resource.RLIMIT_AS, "-d": resource.RLIMIT_DATA}
    limits = {flag: resource.getrlimit(kind)[0] for flag, kind in kinds.items()}
    finite = [(flag, one // 1024) for flag, one in limits.items() if one != resource.RLIM_INFINITY]
    return min(finite, key=lambda limit: limit[1], default=None)


def _cache_option() -> list[str]:
    try:
        caches = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser()
    except RuntimeError:
        return []  # In a container a user may have neither a name nor a HOME.
    return [f"-Dbitwalk.cache={caches / 'bitwalk'}"]


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(
        Path(home, "bin", "java") if home else "java", path=environment().get("PATH")
    )
    if java is None:
        cause = f"JAVA_HOME is {home}, which has no bin/java" if home else "Java was not found"
        raise JobError(f"{cause}; {_INSTALL_JAVA}")
    # A version manager's shim and the stub of macOS are there with or without a Java behind them.
    answer = subprocess.run(
        [java, *_SMALL, "-XX:ErrorFile=/dev/null", "-version"],
        env=environment(),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
    )
    if answer.returncode != 0 and (limit := _memory_limit()):
        raise JobError(f"Java does not start under ulimit {limit[0]} {limit[1]}; raise that limit")
    if answer.returncode != 0:
        said = " ".join((answer.stderr or answer.stdout).split())
        raise JobError(f"{java} does not start ({said}); {_INSTALL_JAVA}")
    version = re.search(r'version "(?:1\.)?(\d+)', answer.stderr)
    if version and int(version[1]) < _OLDEST_JAVA:
        raise JobError(f"{java} is Java {version[1]}; {_INSTALL_JAVA}")
    return java


def _spark_class_path() -> list[str]:
    if home := os.environ.get("SPARK_HOME"):
        if not Path(home, "jars").is_dir():
            raise JobError(f"SPARK_HOME is {home}, which has no jars/; correct it or unset it")
        # A Spark that is built without Hadoop names Hadoop's jars in this variable.
        return [f"{home}/jars/*", *filter(None, [os.environ.get("SPARK_DIST_CLASSPATH")])]
    # Importing pyspark would take a second.
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark and pyspark.origin and (jars := Path(pyspark.origin).parent / "jars").is_dir():
        return [f"{jars}/*"]
    raise JobError(
        f"Spark was not found; run `{sys.executable} -m pip install pyspark`, "
        "or set SPARK_HOME to an installation of Spark 4 or 3.5"
    )
