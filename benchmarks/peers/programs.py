"""Running a program on a file, under the limits."""

from __future__ import annotations

import subprocess
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from ..machine import limit_resources
from ..measuring import FAILS, Run, too_slow


def run_on_file(command: list[str], text: str, limit: float) -> Run:
    """Both programs take their input with -f and their output with -o, which becomes the value."""
    with TemporaryDirectory() as folder:
        Path(folder, "in.dr").write_text(text)
        output, start = Path(folder, "out.dr"), perf_counter()
        try:
            process = subprocess.run(
                [*command, "-f", "in.dr", "-o", output.name],
                cwd=folder,
                capture_output=True,
                timeout=limit,
                preexec_fn=partial(limit_resources, limit),
            )
        except subprocess.TimeoutExpired:
            return too_slow(limit)
        seconds = perf_counter() - start
        if process.returncode or not output.exists():
            return FAILS
        return {"seconds": seconds, "value": output.read_text()}
