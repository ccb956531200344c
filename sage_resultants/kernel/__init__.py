"""Arithmetic modulo a number on plain arrays, in C. It knows nothing of Sage or of this package.

``native`` is the compiled module, which an installation without a C compiler lacks.
"""
