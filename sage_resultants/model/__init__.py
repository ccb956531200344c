"""The data of a computation: systems, towers of rings, terms and options."""

from .descent import descended
from .options import Options
from .packed import PackedRing, sage_bytes
from .quotients import exact_quotient
from .streams import StreamedTerms
from .system import System
from .terms import Home, PolynomialTerms, at_zero, map_terms
from .tower import Tower, own_terms, term_dictionary, tower_of
from .types import Element, Exponents, Matrix, Ring, Terms
