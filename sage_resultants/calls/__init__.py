"""From what users type to checked data and back, and where a call runs."""
