"""The seeded inputs of the suites, as text that every system can read."""
