"""Send prose, charts and tables to the notebook in forms that plain Jupyter can show.

Each output's metadata carries what the book's richer rendering needs: its MyST and its role.
"""

from typing import Any

from IPython import get_ipython
from IPython.display import display

from sealsalmon._myst import to_commonmark
from sealsalmon._results import CHART_MIME, METADATA_KEY

_ANSWER_ID = "sealsalmon-answer"


def reserve_answer() -> None:
    """Keep this spot for the answer, which :meth:`Run.finish` fills in once it is computed."""
    prose("*The answer appears here when the chapter has run.*", "answer", display_id=_ANSWER_ID)


def answer(myst: str) -> None:
    """Fill the spot kept by :func:`reserve_answer`."""
    prose(myst, "answer", display_id=_ANSWER_ID, update=True)


def prose(myst: str, role: str = "prose", **options: Any) -> None:
    """Show MyST Markdown."""
    _show({"text/markdown": to_commonmark(myst)}, {"role": role, "myst": myst}, **options)


def chart(spec: dict[str, Any]) -> None:
    """Show a Vega-Lite chart."""
    _show({CHART_MIME: spec, "text/plain": spec["description"]}, {"role": "chart"})


def html(markup: str) -> None:
    """Show HTML of our own making."""
    _show({"text/html": markup}, {"role": "html"})


def instruct(role: str, myst: str = "") -> None:
    """Tell the page something, and show nothing in a notebook."""
    _show({"text/plain": ""}, {"role": role, "myst": myst})


def _show(bundle: dict[str, Any], metadata: dict[str, str], **options: Any) -> None:
    if get_ipython() is not None:
        display(bundle, metadata={METADATA_KEY: metadata}, raw=True, **options)
