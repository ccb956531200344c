"""Objects that a notebook shows as formulas."""

from typing import Any

from sage.structure.sage_object import SageObject


class Typeset(SageObject):  # type: ignore[misc]
    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        """passagemath's Jupyter kernel asks a SageObject this alone. A terminal has no HTML."""
        html = display_manager.types.OutputHtml
        return (
            html(f"<html>\\[{self._latex_()}\\]</html>")
            if html in display_manager.supported_output()
            else None
        )
