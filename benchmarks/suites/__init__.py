"""One module to a suite. Its ``cases`` says what is timed beside what, and how an answer is checked."""
