"""doc/benchmark.md and its plot, made from the data files alone."""
