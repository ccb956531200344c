"""The ways to a resultant over an exact ring, one to a file. ``choice.py`` lists them, and picks."""
