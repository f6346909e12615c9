"""Showing a whole page inside a notebook."""

import html


def framed(page: str) -> str:
    """A frame keeps the page's styles and scripts apart from the notebook's."""
    return (
        '<iframe title="Milkrun report" sandbox="allow-scripts allow-modals allow-downloads" '
        f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
    )
