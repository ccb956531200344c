"""Names for the types in annotations. Sage has no type information, so its objects are ``Any``."""

from collections.abc import Mapping
from typing import Any

Ring = Any
Element = Any
Matrix = Any
Exponents = tuple[int, ...]

# A polynomial in a system's parameters. Without parameters it has the one key (), also for zero.
Terms = Mapping[Exponents, Element]
