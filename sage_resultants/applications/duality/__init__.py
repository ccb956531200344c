"""The linear spaces that are tangent to a variety: its dual and its Hurwitz form.

Each irreducible component is treated alone. This folder builds on the charts and the forms of ``chow``.
"""
