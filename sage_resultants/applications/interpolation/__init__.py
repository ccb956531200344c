"""Eliminants at the cost of their terms.

On a line along the axis of one parameter, modulo a prime, the eliminant is the squarefree minimal
polynomial of that parameter, with no extraneous factor. The kernel learns this elimination once, and replays
it on as many lines as a sparse interpolation asks for. Fresh lines at random primes then check the result.
"""
