"""The papers' formulas on Sage's matrices, over any commutative ring, one theorem to a file.

They are written to be read beside the papers, and the tests hold the kernel against them. Each
takes n forms in a polynomial ring with n generators, and their formal degrees, all positive.

[DD] is C. D'Andrea and A. Dickenstein, "Explicit formulas for the multivariate resultant".
"""
