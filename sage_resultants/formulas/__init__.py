"""The papers' formulas on Sage's matrices, over any commutative ring, one theorem to a file.

They are written to be read beside the papers, and the tests hold the kernel against them. Most take
n forms in a polynomial ring with n generators, and their formal degrees.

[DD] is C. D'Andrea and A. Dickenstein, "Explicit formulas for the multivariate resultant".
[CLO] is D. Cox, J. Little and D. O'Shea, "Using Algebraic Geometry", chapter 3.
[Contour] is A. Morozov and Sh. Shakirov, "Resultants and contour integrals".
[LogDet] is their "Analogue of the identity Log Det = Trace Log for resultants".
"""
