"""Installing into a Sage that exists, from each kind of source, and using it outside the checkout."""

import os
import subprocess
import sys

import pytest
from support import ROOT, run_python

pytestmark = pytest.mark.long

KLEIN = """
    import sage_resultants
    from sage_resultants.engine.shapes.shape import native
    R = PolynomialRing(ZZ, "x, y, z")
    print(R.resultant(R("x^3*y + y^3*z + z^3*x").gradient()).factor(), native is not None)
    print(sage_resultants.__file__)
"""


def run(*command, **options):
    subprocess.run([str(word) for word in command], check=True, **options)


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    run("git", "clone", "--quiet", ROOT, folder / "clone")
    run(sys.executable, "-m", "build", "--outdir", folder, folder / "clone")
    return {
        "wheel": next(folder.glob("*.whl")),
        "sdist": next(folder.glob("*.gz")),
        "git": f"git+{ROOT.as_uri()}",
    }


@pytest.mark.parametrize(
    "kind, compiler", [("wheel", True), ("sdist", True), ("git", True), ("sdist", False)]
)
def test_installation(sources, kind, compiler, tmp_path):
    target = tmp_path / "site"
    environment = os.environ if compiler else {**os.environ, "CC": "no-such-compiler"}
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-cache-dir",
        "--target",
        target,
        sources[kind],
        env=environment,
    )
    assert {path.name.split("-")[0] for path in target.glob("*.dist-info")} == {"sage_resultants", "tqdm"}
    assert (target / "_sage_resultants_worker.py").exists()
    process = run_python(KLEIN, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(target)})
    assert process.stdout.startswith(f"2^14 * 7^7 {compiler}\n{target}"), process.stderr
    assert process.stderr.count("install a C compiler") == (not compiler)


@pytest.mark.parametrize("flags", ["-funsafe-math-optimizations", "-Ofast"])
def test_flags_that_would_spoil_the_kernels_roundings_are_undone(sources, flags, tmp_path):
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-cache-dir",
        "--target",
        tmp_path,
        sources["sdist"],
    ]
    run(*install, env={**os.environ, "CFLAGS": flags})
    process = run_python(KLEIN, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(tmp_path)})
    assert process.stdout.startswith(f"2^14 * 7^7 True\n{tmp_path}"), process.stderr
