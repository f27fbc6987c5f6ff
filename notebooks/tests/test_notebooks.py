"""Every notebook runs from top to bottom."""

import re
from pathlib import Path

import pytest

import gallery


@pytest.mark.parametrize("sweep", ["quickstart", "one_realization"])
def test_querying_works_on_any_result_folder(
    sweep: str, results: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("BITWALK_SWEEP", str(results / sweep))
    last = gallery.execute("1_querying_results").cells[-1]
    assert "d=1 N=2" in last.outputs[-1].data["text/markdown"]


@pytest.mark.usefixtures("results")
def test_the_other_notebooks_make_the_gallery_that_is_in_the_docs(tmp_path: Path) -> None:
    gallery.export(tmp_path)
    docs = gallery.HERE.parent / "docs"

    def without_numbers(folder: Path) -> str:
        page = (folder / "gallery.md").read_text(encoding="utf-8")
        return re.sub(r"^\|.*\n", "", page, flags=re.MULTILINE)

    assert without_numbers(tmp_path) == without_numbers(docs), "run notebooks/gallery.sh"
    figures = sorted(file.name for file in (tmp_path / "gallery").iterdir())
    assert figures == sorted(file.name for file in (docs / "gallery").iterdir())
    assert {f"fig{number}.png" for number in range(1, 11)} <= set(figures)
