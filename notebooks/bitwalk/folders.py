"""Where result folders are: on disk or behind a URI, by path or by a sweep's name."""

import os
import re
import shlex
import string
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from urllib.parse import SplitResult, quote, unquote, urlsplit

from pyarrow import fs

from bitwalk.caller import warn
from bitwalk.checkout import CHECKOUT

_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+://|file:/")
# As in Hadoop, a # belongs to the path.
_UNESCAPED = string.punctuation.replace("#", "")
_AZURE = ("abfs", "abfss", "wasb", "wasbs")


class Part(NamedTuple):
    """A Parquet file, and what changes when it is replaced."""

    path: str
    size: int | None
    modified: int | None


@dataclass(frozen=True)
class Folder:
    """A folder on any of pyarrow's file systems."""

    filesystem: fs.FileSystem
    path: str
    shown: str
    """For messages: a URI's credentials and options are left out."""

    @staticmethod
    def at(place: str | Path, filesystem: fs.FileSystem | None = None) -> "Folder":
        """The folder at a path or URI. A given file system replaces the one that a URI implies."""
        text = str(place)
        if not is_uri(place):
            return Folder(filesystem or fs.LocalFileSystem(), text.rstrip("/") or "/", text)
        parts = urlsplit(text, allow_fragments=False)
        shown = text if _container(parts) else re.sub(r"//[^/]*@", "//", text, count=1)
        shown = shown.partition("?")[0].rstrip("/")
        if filesystem is None:
            # Hadoop calls S3 s3a, and people leave spaces and accents in a URI as they are.
            uri = quote(re.sub("^s3a:", "s3:", text), safe=_UNESCAPED)
            filesystem, path = fs.FileSystem.from_uri(uri)
        elif parts.scheme in ("file", "hdfs", "viewfs") or filesystem.type_name == "hdfs":
            path = unquote(parts.path)
        else:
            bucket = _container(parts) or parts.netloc.rpartition("@")[2]
            path = unquote(bucket + parts.path)
        return Folder(filesystem, path.rstrip("/"), shown)

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    def tables(self) -> list[str]:
        folders = [entry.base_name for entry in self._entries("") if not entry.is_file]
        return [name for name in folders if name != "store" and self.parts(name)]

    def parts(self, table: str) -> list[Part]:
        """A table's files, in the order of their rows."""
        files = [entry for entry in self._entries(table) if entry.path.endswith(".parquet")]
        return [Part(file.path, file.size, file.mtime_ns) for file in files]

    def write(self, name: str, content: bytes) -> None:
        path = f"{self.path}/{name}"
        self.filesystem.create_dir(path.rpartition("/")[0])
        with self.filesystem.open_output_stream(path, compression=None) as stream:
            stream.write(content)

    def remedy(self) -> str:
        """Tells how to make this folder's tables."""
        parent = self.shown.rpartition("/")[0]
        home, command = Path.cwd(), ["bitwalk", "run", f"{self.name}.toml"]
        if CHECKOUT:
            home, command[0] = CHECKOUT, "./submit.sh"
            for file in (CHECKOUT / "conf").rglob("*.toml"):
                if file.stem == self.name:
                    command[2] = str(file.relative_to(CHECKOUT))
                    if file.parent.name == "theory":
                        command[1:] = ["theory", command[2], "--until", "1e100"]
        if parent != str((home / "results").resolve()):
            command += ["--out", re.sub("^s3:", "s3a:", parent)]
        return f"In {home}, run:\n\n    {shlex.join(command)}"

    def _entries(self, inside: str) -> list[fs.FileInfo]:
        """Leaves out what file browsers and Hadoop put there: .DS_Store, ._part-0.parquet, _X."""
        path = f"{self.path}/{inside}" if inside else self.path
        try:
            entries = self.filesystem.get_file_info(fs.FileSelector(path, allow_not_found=True))
        except NotADirectoryError:
            return []
        visible = [entry for entry in entries if not entry.base_name.startswith((".", "_"))]
        return sorted(visible, key=lambda entry: entry.path)


def _container(uri: SplitResult) -> str | None:
    """Azure's container stands where other URIs have a user: abfs://container@account/path."""
    return uri.username if uri.scheme in _AZURE and uri.password is None else None


def _expanded(path: Path) -> Path:
    try:
        return path.expanduser()
    except RuntimeError:
        if Path(path.parts[0]).exists():
            return path
        raise ValueError(f"{path}: {path.parts[0]} is no known home folder; write it out") from None


def is_uri(place: str | Path) -> bool:
    return isinstance(place, str) and _URI.match(place) is not None


def locate(sweep: str | Path) -> str | Path:
    """The URI or absolute path of a sweep that is given by its name, path or URI."""
    if is_uri(sweep):
        return Path(Folder.at(sweep).path) if str(sweep).startswith("file:") else sweep
    path = _expanded(Path(sweep))
    if not isinstance(sweep, str) or path.name != sweep:
        return path.resolve()
    if results := os.environ.get("BITWALK_RESULTS"):
        if not is_uri(results):
            return locate(Path(results, sweep))
        folder, mark, options = results.partition("?")
        return locate(f"{folder.rstrip('/')}/{quote(sweep)}{mark}{options}")
    places = [home / "results" / sweep for home in (Path.cwd(), CHECKOUT) if home]
    if (path / "bitwalk-format").is_file():
        places.insert(1, path)
    found = list(dict.fromkeys(place.resolve() for place in places if place.is_dir()))
    if found[1:]:
        warn(f"opening {found[0]}, and not {found[1]}; give a path to choose")
    return found[0] if found else places[-1].resolve()
