"""Changes of ring. The resultant commutes with every ring homomorphism, so each kind of scalars is
lifted to a simpler kind, solved there, and mapped back.

Each handler takes the system, the options, and the function that solves the lifted system.
"""

from typing import Callable

from ...model.options import Options
from ...model.system import System
from ...model.types import Terms

Solver = Callable[[System, Options], Terms]
Handler = Callable[[System, Options, Solver], Terms]
