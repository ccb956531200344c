"""All that depends on Sage's version, on the faults of its libraries, or on the operating system."""
