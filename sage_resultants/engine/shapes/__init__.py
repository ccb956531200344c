"""What the degrees and the exponents of a system alone decide: its matrices, and its resultant's terms."""
