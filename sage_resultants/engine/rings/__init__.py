"""Changes of ring. The resultant commutes with every ring homomorphism, so each kind of scalars is
lifted to a simpler kind, solved there, and mapped back.

Each handler takes the system, the options, and the function that solves the lifted system.
"""

from typing import Callable

from ...model import Options, System, Terms

Solver = Callable[[System, Options], Terms]
Handler = Callable[[System, Options, Solver], Terms]
