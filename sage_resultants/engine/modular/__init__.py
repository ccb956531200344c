"""The kernel at many primes and points."""
