"""The benchmark and the demo. They run from a clone, and are not installed."""
