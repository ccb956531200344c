"""Builds the kernel. Where that fails, the package installs without it."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCES = Path("sage_resultants/kernel/src")

kernel = Extension(
    "sage_resultants.kernel.native",
    sources=["sage_resultants/kernel/native.pyx", *sorted(map(str, SOURCES.glob("*.c")))],
    depends=sorted(map(str, SOURCES.glob("*.h"))),
    include_dirs=[str(SOURCES)],
    extra_compile_args=["-O3", "-std=gnu11", "-ffp-contract=fast", "-fvisibility=hidden", "-pthread"],
    extra_link_args=["-pthread"],
)
(kernel,) = cythonize([kernel], language_level=3)
kernel.optional = True  # cythonize drops this flag
setup(ext_modules=[kernel])
