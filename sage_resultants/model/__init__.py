"""The data of a computation: systems, towers of rings, terms and options."""

from .options import Options
from .quotients import exact_quotient
from .system import System
from .terms import Home, PolynomialTerms, StreamedTerms, at_zero, map_terms
from .tower import Tower, own_terms, term_dictionary, tower_of
from .types import Element, Exponents, Matrix, Ring, Terms
