"""What a chapter calls to check its parameters, show prose and figures, and save its results."""

from sealsalmon.notebook._display import reserve_answer
from sealsalmon.notebook._run import Run
from sealsalmon.notebook._start import start
from sealsalmon.notebook._words import count, listing, percent, plain

__all__ = ["Run", "count", "listing", "percent", "plain", "reserve_answer", "start"]
