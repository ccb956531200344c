"""Every public function: its docstring, the reading of its call, and one call down."""
