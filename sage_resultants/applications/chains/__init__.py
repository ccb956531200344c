"""Systems in which each equation brings one new variable, and is monic in it.

They define a tower of rings, each free over the one below. A further equation then vanishes somewhere above
a point just if its norm does, and the norm is taken a level at a time, so that only the degree in the free
variable grows: Bariant, Boeuf, Briaud, Hostettler, Oygarden and Raddum, "Improved resultant attack against
arithmetization-oriented primitives" (2025).
"""
