"""Builds the kernel. Where that fails, the package installs without it."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCES = Path("sage_resultants/kernel/src")
# These follow the user's CFLAGS, and undo what would let the compiler cancel the kernel's roundings.
EXACT_FLOATS = ["-fno-fast-math", "-fno-unsafe-math-optimizations"]

kernel = Extension(
    "sage_resultants.kernel.native",
    sources=["sage_resultants/kernel/native.pyx", *sorted(map(str, SOURCES.glob("*.c")))],
    depends=sorted(map(str, SOURCES.glob("*.h"))),
    include_dirs=[str(SOURCES)],
    extra_compile_args=[
        "-O3",
        "-std=gnu11",
        *EXACT_FLOATS,
        "-ffp-contract=fast",
        "-fvisibility=hidden",
        "-pthread",
    ],
    extra_link_args=[*EXACT_FLOATS, "-pthread"],
    libraries=["m"],
)
(kernel,) = cythonize([kernel], language_level=3)
kernel.optional = True  # cythonize drops this flag
setup(ext_modules=[kernel])
