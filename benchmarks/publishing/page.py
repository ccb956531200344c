"""Write doc/benchmark.md and its plot from the data files."""

from __future__ import annotations

import argparse
from collections.abc import Iterable
from pathlib import Path
from string import Template

from .. import data
from ..data import Suite
from ..machine import LIMIT_GIGABYTES
from ..measuring import REPEAT_BELOW_SECONDS
from . import losses, others, problems


def _distinct(texts: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(texts))


def _warning(suites: dict[str, Suite]) -> str:
    flawed = {
        "a trial of the machinery, and no measurement": [n for n in suites if "is_trial" in suites[n].header],
        "a run that was cut short": [name for name in suites if suites[name].elapsed_seconds is None],
    }
    return "".join(
        f"**These suites come from {flaw}: {', '.join(names)}.**\n\n"
        for flaw, names in flawed.items()
        if names
    )


def text_of(suites: dict[str, Suite]) -> str:
    rows, headers = suites["problems"].rows, [suite.header for suite in suites.values()]
    return Template(Path(__file__).with_name("template.md").read_text()).substitute(
        warning=_warning(suites),
        count=len(rows),
        in_clone=sum(row["is_in_clone"] for row in rows),
        limit=f"{rows[0]['limit']:g}",
        gigabytes=LIMIT_GIGABYTES,
        repeat_below=REPEAT_BELOW_SECONDS,
        headlines=problems.headlines(rows),
        shares=problems.shares(rows),
        losses=losses.listed(suites),
        summary=others.summary(suites),
        cited=others.cited(suites),
        floors=others.floors(suites["large"].rows),
        **others.in_sentences(suites),
        **{key: _distinct(header[key] for header in headers) for key in ("date", "commit", "machine")},
        versions=_distinct(" ".join(item) for header in headers for item in header["versions"].items()),
        minutes=round(sum(suite.elapsed_seconds or 0 for suite in suites.values()) / 60),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=data.FOLDER, metavar="FOLDER", help="write beside it")
    folder = parser.parse_args().data
    if missing := [name for name in data.SUITES if not (folder / f"{name}.jsonl").exists()]:
        raise SystemExit(f"no data in {folder}; first run: python -m benchmarks.run {' '.join(missing)}")
    suites = {name: data.read(folder, name) for name in data.SUITES}
    (folder.parent / "benchmark.md").write_text(text_of(suites))
    problems.plot(suites["problems"].rows, folder.parent / "benchmark.png")


if __name__ == "__main__":
    main()
