"""The chapter's longer computed passages: its answer, and what the ranking of models shows."""

import numpy as np
import pandas as pd

from sealsalmon.notebook import counted, listing
from sealsalmon.productivity.fit import Estimate
from sealsalmon.productivity.page.wording import ERROR_FORMS, change, change_within, number
from sealsalmon.productivity.ranking import dic_gain_from_seals


def on_seals(
    stocks: str, effect: Estimate, beside_trend: Estimate, lost_yield: str, holds_elsewhere: bool
) -> tuple[str, str]:
    """Give the answer for a run with seals, and the same in one sentence.

    `holds_elsewhere` says whether a second set of series shows the link even beside a trend.
    """
    if effect.low <= 0 <= effect.high:
        finding = f"In {stocks}, offspring per spawner show no clear link with seal density."
        return (
            f"{finding} Ten more seals per km of shore could go with anything from "
            f"{change(np.expm1(effect.low))} to {change(np.expm1(effect.high))} (95% interval). "
            "That is not the same as showing that seals have no effect.",
            finding,
        )
    fell = effect.high < 0
    finding = (
        f"In {stocks}, offspring per spawner were clearly {'lower' if fell else 'higher'} when "
        "seals were denser"
    )
    size = f"Ten more seals per km of shore go with {change_within(*np.expm1(effect[:3]))}."
    if fell and lost_yield:
        size += f" If seals are the cause, {lost_yield}."
    remains = change(np.expm1(beside_trend.mean))
    if beside_trend.high < 0 if fell else beside_trend.low > 0:
        doubt = (
            f"Allowing for a steady trend over the years, those ten seals go with {remains}, which "
            "is still clear. It is also still only a correlation."
        )
        ending = "even allowing for a steady trend over the years"
    else:
        reverses = beside_trend.low > 0 or beside_trend.high < 0
        doubt = (
            "But seals are not all that changed over those years. Allowing for a steady trend, ten "
            f"more go with {remains}, and the link {'reverses' if reverses else 'is no longer clear'}"
            + " (it stays clear in a second set of public series)" * holds_elsewhere
            + ". So the data fit an effect of seals without establishing one."
        )
        ending = "but another steady change over the years could explain much of that"
    return f"{finding}. {size}\n\n{doubt}", f"{finding}, {ending}."


def on_ranking(ranking: pd.DataFrame, asked: int) -> str:
    """Say how many of the models asked for were fitted, whether they converged and which won."""
    best, failed = ranking.iloc[0], int((~ranking["converged"]).sum())
    sentences = [f"We fitted {counted(len(ranking), 'model')}."]
    if len(ranking) < asked:
        sentences.append("The others need covariates, coordinates or stocks that we lack.")
    if failed:
        sentences.append(
            f"**{failed} did not converge.** Raise `draws` before trusting the ranking."
        )
    else:
        sentences.append(f"Every fit converged, with R-hat at most {ranking['rhat'].max():.3f}.")
    several_forms = ranking["errors"].nunique() > 1
    if len(ranking) > 1:
        close = int((ranking["delta_looic"] <= 2 * ranking["delta_looic_se"]).sum())
        form = f" with {ERROR_FORMS[best['errors']]}" * several_forms
        sentences.append(
            f"DIC prefers the model “{best['model']}”{form}. By LOOIC, {close} of the "
            f"{len(ranking)} come within two standard errors of the best."
        )
    effects = ranking["seal_effect"].dropna()
    if len(effects):
        gain = dic_gain_from_seals(ranking)
        sentences.append(
            f"The best model with seals has a DIC {abs(gain):.0f} {'below' if gain > 0 else 'above'} "
            "the best without them."
        )
    if len(effects) > 1:
        sentences.append(
            f"Across the models, the seal effect runs from {number(effects.min())} to "
            f"{number(effects.max())}."
        )
    if several_forms:
        lowest = ranking.groupby("errors")["delta_dic"].min().sort_values()
        gaps = listing(f"{gap:.0f} with {ERROR_FORMS[form]}" for form, gap in lowest.items())
        sentences.append(f"The best DIC for each form of error, above the best of all, is {gaps}.")
    return " ".join(sentences)


def against_ranking(effect: Estimate, ranking: pd.DataFrame) -> str:
    """Qualify a clear seal effect if the ranking prefers a model without one."""
    if effect.low <= 0 <= effect.high or ranking["seals"].iloc[0] != "none":
        return ""
    return " Of the models that we ranked, the best leaves seals out altogether."
