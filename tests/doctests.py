"""Run Sage's doctester on the given files and folders, in whichever Sage this Python has."""

import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from sage.doctest.control import DocTestController, DocTestDefaults

import sage_resultants  # noqa: F401  (starts Sage)


def as_testable(path: Path, folder: Path) -> Path:
    """The doctester reads no Markdown, so the sessions of such a file are copied to a docstring."""
    if path.suffix != ".md":
        return path
    blocks = re.findall(r"^```\w*\n(sage: .*?)^```", path.read_text(), re.DOTALL | re.MULTILINE)
    copy = folder / f"{path.stem.replace('-', '_')}_examples.py"
    copy.write_text('r"""\n' + "".join(blocks) + '"""\n')
    return copy


if __name__ == "__main__":
    environment = "sage.all" if "sage.all" in sys.modules else "sage.all__sagemath_singular"
    with TemporaryDirectory() as folder:
        files = [str(as_testable(Path(name), Path(folder))) for name in sys.argv[1:]]
        options = DocTestDefaults(environment=environment, optional={"sage"}, force_lib=True, timeout=300)
        options.stats_path = str(Path(folder) / "timings.json")
        sys.exit(DocTestController(options, files).run())
