"""The matrices and complexes that users look at."""
