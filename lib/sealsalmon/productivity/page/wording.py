"""Put the chapter's estimates into words that stay true whatever their sign."""

from sealsalmon.notebook import count, percent
from sealsalmon.productivity.fit import Estimate

_NEARLY_ALL = 0.9995  # a larger fall would be rounded to 100%


def number(value: float, decimals: int = 2) -> str:
    """Write a number with a true minus sign."""
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")


def interval(estimate: Estimate) -> str:
    """Write an estimate with its credible interval."""
    return (
        f"{number(estimate.mean)} (95% interval {number(estimate.low)} to {number(estimate.high)})"
    )


def verdict_on(estimate: Estimate) -> str:
    """Say on which side of zero the credible interval lies."""
    if estimate.high < 0:
        return "clearly negative"
    return "clearly positive" if estimate.low > 0 else "not clearly different from zero"


def change_within(central: float, low: float, high: float) -> str:
    """Write a proportional change with its credible interval."""
    one_way = (low > -_NEARLY_ALL and high < 0) or (low > 0 and high < 9)
    ends = map(percent, sorted([abs(low), abs(high)])) if one_way else map(change, [low, high])
    return f"{change(central)} (95% interval {' to '.join(ends)})"


def change(proportion: float) -> str:
    """Write a proportional change as a rise or a fall."""
    if proportion <= -_NEARLY_ALL:
        return "a fall of over 99.9%"
    if proportion >= 1000:
        return "a rise of over 1,000-fold"
    if proportion >= 9:
        return f"a {count(1 + proportion, 2)}-fold rise"
    return f"a {'rise' if proportion > 0 else 'fall'} of {percent(abs(proportion))}"
