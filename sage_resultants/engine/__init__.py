"""From a checked system to its resultant: change the ring, split, choose a route, run the kernel."""
