"""The chapter's sentences that change with the data, so that a rerun says only what is true."""

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.notebook import count, listing, percent
from sealsalmon.population.alternatives import AS_GIVEN, THETA_LOGISTIC
from sealsalmon.population.fit_result import Fit
from sealsalmon.population.life_table import LifeTable

RIVALS = {  # the name in a table, and the name in a sentence
    "Ages, less mortality": "a version with a quarter less natural mortality",
    "Ages, more mortality": "a version with a quarter more natural mortality",
    "Ages, θ = 1": "a version with θ fixed at 1",
    THETA_LOGISTIC: "the simpler theta-logistic model",
    "Logistic": "the ordinary logistic model",
}

_CLEAR_AICC_GAP = 10
_SLIGHT_AICC_GAP = 2


def interval(row: pd.Series) -> str:
    """The two ends of a row's interval."""
    return f"{count(row['low'])} to {count(row['high'])}"


def records(surveys: pd.DataFrame, removals: pd.DataFrame | None, ages: pd.DataFrame | None) -> str:
    """What the fit has to go on."""
    counted = surveys.dropna(subset="abundance")
    blank = len(surveys) - len(counted)
    text = f"We fit {len(counted)} surveys from {counted['year'].min()} to {counted['year'].max()}."
    if blank:
        text += f" Years left blank ({blank} here) count as years without a survey."
    hunted = None if removals is None else removals[removals["removals"] > 0]
    if hunted is None or hunted.empty:
        text += " No kills are listed, so the model has no hunt."
    else:
        first, last = hunted["year"].min(), hunted["year"].max()
        when = f"in {first}" if first == last else f"from {first} to {last}"
        text += (
            f" The removals list {hunted['removals'].sum():,.0f} seals killed {when}, and the "
            "model has no kills in other years."
        )
    if ages is not None:
        text += f" The age samples hold {ages['count'][ages['age'] > 0].sum():,.0f} non-pups."
    return text


def parameter_table(fit: Fit) -> pd.DataFrame:
    """The estimates as a reader's table, with those that mean nothing left out."""
    labels = {
        "start": f"Non-pups in {fit.abundance['year'].iloc[0]}",
        "equilibrium": "Equilibrium",
        "capacity": "K",
        "theta": "θ",
    }
    rows = fit.estimates.reindex(labels).dropna().rename(index=labels)
    table = pd.DataFrame(
        {"Estimate": rows["estimate"].map(count), "95% interval": rows.apply(interval, axis=1)}
    )
    if not fit.capacity_identified:
        table.iloc[1:] = ["not identified", ""]
    return table.rename_axis("Quantity").reset_index()


def size(fit: Fit, subject: str) -> str:
    """The last year's abundance, and how it compares with the lowest or the highest."""
    years = fit.abundance.set_index("year")
    seals, last = years["abundance"], years.iloc[-1]
    rise, left = last["abundance"] / seals.min(), last["abundance"] / seals.max()
    if rise >= 1.25 and rise * left >= 1:
        change = f"{rise:,.1f} times the {count(seals.min())} of {seals.idxmin()}"
    elif left <= 0.8:
        change = f"{percent(left)} of the {count(seals.max())} of {seals.idxmax()}"
    else:
        change = f"against {count(seals.iloc[0])} in {seals.index[0]}"
    return (
        f"Our fit puts {subject} at **{count(last['abundance'])}** in {last.name}, not counting "
        f"pups (95% interval {interval(last)}), {change}."
    )


def level(fit: Fit) -> str:
    """Whether the population has levelled off, and where."""
    if not fit.capacity_identified:
        return (
            "**The data cannot identify the carrying capacity.** With this model they do not fix "
            "where the population levels off, so any figure for it would be an assumption."
        )
    seals, settled = fit.abundance.set_index("year")["abundance"], fit.estimates.loc["equilibrium"]
    share = seals / settled["estimate"]
    away = share.index[abs(share - 1) > 0.05]
    where = f"births balance natural deaths at about {count(settled['estimate'])}"
    if share.index[-1] in away:
        return (
            f"That is {percent(share.iloc[-1])} of the level at which the population would settle "
            f"without hunting: {where} ({interval(settled)})."
        )
    since = away.max() + 1 if len(away) else share.index[0]
    if since > fit.residuals["year"].iloc[-1] - 3:
        return f"That is close to where the population would settle: {where} ({interval(settled)})."
    return f"Numbers have levelled off: {where}, and the fit is within 5% of that from {since} on."


def _result(fit: Fit, subject: str) -> str:
    """The fit's main findings, unless there are none to give."""
    if not fit.converged:
        return (
            "**The fit did not converge, so this run has no answer to quote.** Its figures and "
            "tables show where the search stopped, which may help to find the cause."
        )
    return f"{size(fit, subject)} {level(fit)}"


def checks(fit: Fit) -> str:
    """The fit's own diagnostics."""
    status = "The search converged." if fit.converged else "**The search did not converge.**"
    text = (
        f"{status} The surveys scatter about the fit with $\\sigma$ = {fit.survey_error:.3f}, "
        f"and $q$ is {fit.observability:.2f}."
    )
    if not fit.warnings:
        return f"{text} None of the fit's checks raises a warning."
    return f"{text} Read the warnings at the top of the page before you use these numbers."


def misses_follow_a_pattern(fit: Fit) -> bool:
    """Whether successive residuals are more alike than chance allows (one-sided, 5%)."""
    gaps = fit.residuals["residual"].to_numpy()
    return bool(gaps[1:] @ gaps[:-1] > 1.645 / np.sqrt(gaps.size) * (gaps @ gaps) + 1e-12)


def misses(fit: Fit, life: LifeTable, rivals: dict[str, Fit]) -> str:
    """Where the fit misses the surveys, and whether the life table is to blame."""
    gaps = np.expm1(fit.residuals.set_index("year")["residual"])
    text = (
        f"The survey furthest below the fit is that of {gaps.idxmin()}, by {percent(-gaps.min())}. "
        f"The furthest above is that of {gaps.idxmax()}, by {percent(gaps.max())}. "
    )
    if misses_follow_a_pattern(fit):
        text += (
            "The misses come in runs, which suggests a curve of the wrong shape rather than noise."
        )
    else:
        text += "The misses show no clear runs, so they may be no more than survey error."
    free, most = rivals[THETA_LOGISTIC], np.expm1(life.growth_rate)
    rate = free.estimates.loc["growth_rate"]
    if free.converged and rate["low"] > most:
        text += (
            f"\n\nThe life table allows growth of at most {percent(most, 1)} a year. The "
            f"theta-logistic model, which is free to choose, finds {percent(rate['estimate'], 1)} "
            f"({percent(rate['low'], 1)} to {percent(rate['high'], 1)}). Either the seals did better "
            "than the life table says, or others moved in, or the early surveys missed more of them."
        )
    return text


def ranking(ranked: pd.DataFrame) -> str:
    """What AICc makes of the rival models."""
    table = ranked.set_index("model")
    gap, best = table.loc[AS_GIVEN, "delta"], RIVALS.get(table.index[0])
    if table.index[0] == AS_GIVEN:
        text = "The life table as given ranks first."
    elif gap < _SLIGHT_AICC_GAP:
        text = f"First place goes to {best}, but the life table as given does about as well."
    elif 2 * (table.loc[AS_GIVEN, "misfit"] - table["misfit"].iloc[0]) < _SLIGHT_AICC_GAP:
        text = (
            f"First place goes to {best}, but only because it has fewer parameters. The life table "
            "as given follows the surveys about as closely."
        )
    else:
        verdict = "a decisive gap" if gap > _CLEAR_AICC_GAP else "which counts against it"
        text = f"First place goes to {best}. The life table as given is {gap:.1f} points behind, {verdict}."
    if stuck := [f"“{name}”" for name in table.index[~table["converged"]]]:
        text += f" The search did not converge for {listing(stuck)}, which may rank too low."
    return text


def sensitivity(changes: pd.DataFrame, identified: bool) -> str:
    """Which assumption moves the last year's abundance most."""
    table = changes.set_index("change")
    shift = (table["abundance"] / table["abundance"].iloc[0] - 1).iloc[1:]
    largest, runner_up = shift.abs().nlargest(2).index
    text = (
        f"“{largest}” moves the latest abundance most, by {percent(abs(shift[largest]))}. Next "
        f"comes “{runner_up}”, with {percent(abs(shift[runner_up]))}."
    )
    if identified:
        low, high = table["capacity"].agg(["min", "max"])
        text += f" $K$ runs from {count(low)} to {count(high)}."
    if stuck := [f"“{name}”" for name in table.index[1:][~table["converged"].iloc[1:]]]:
        text += f" The search did not converge for {listing(stuck)}."
    return text


def second_example(fit: Fit) -> str:
    """What the fit makes of a hunted population that is still growing."""
    settled = fit.estimates.loc["equilibrium"]
    if fit.capacity_identified:
        return (
            f"Here the fit accepts an equilibrium of {count(settled['estimate'])}, although the "
            "counts have hardly paused. A few low surveys at the end of a series can pass for a "
            "plateau, and no check can always tell the two apart."
        )
    return (
        f"The search still returns an equilibrium, {count(settled['estimate'], 2)} seals, but its "
        f"interval reaches up to {count(settled['high'], 2)}. The fit "
        "reports that these data cannot identify a capacity. To claim one, it needs the population to "
        "have come within a quarter of its equilibrium, and refits with that level halved and "
        "doubled to be clearly worse."
    )


def answer(fit: Fit, subject: str, ranked: pd.DataFrame, as_studied: bool) -> str:
    """The chapter's answer. It cites the study's figures only if the run is `as_studied`."""
    parts = [_result(fit, subject)]
    if not fit.converged:
        return parts[0]
    if as_studied:
        text = printed.constants("population/constants")
        parts.append(
            f"The study also finds a plateau, at {count(text['abundance_2018'])}. It calls that "
            f"{percent(text['share_of_capacity_2018'])} of carrying capacity, but the rest is not "
            "room to grow: its capacity is the level at which all births would stop."
        )
    parts.append("\n\nThe totals hang on what share of the seals the surveys really find.")
    if (surveyed := fit.residuals["year"].iloc[-1]) < fit.abundance["year"].iloc[-1]:
        parts.append(f"The surveys end in {surveyed}, so later years rest on the model alone.")
    given, best = ranked.set_index("model").loc[AS_GIVEN], ranked.iloc[0]
    # With few surveys, a rival can win on its charge for parameters without fitting any closer.
    if given["delta"] > _CLEAR_AICC_GAP and best["survey_error"] < 0.8 * given["survey_error"]:
        parts.append(
            f"The model itself is also in doubt, because {RIVALS[best['model']]} follows the "
            "surveys much more closely."
        )
    elif misses_follow_a_pattern(fit):
        parts.append("The model also misses the surveys in runs, so its shape is in doubt.")
    return " ".join(parts).replace(" \n", "\n")


def summary(fit: Fit, subject: str) -> str:
    """The answer in one sentence."""
    if not fit.converged:
        return "The population model did not converge on these data."
    last = fit.abundance.iloc[-1]
    text = f"An age-structured model puts {subject} at {count(last['abundance'])} in {last['year']:.0f}"
    if not fit.capacity_identified:
        return f"{text}; the data cannot identify a carrying capacity."
    share = last["abundance"] / float(fit.model.equilibrium)
    where = "about" if abs(share - 1) <= 0.05 else f"{percent(share)} of"
    return f"{text}, {where} the level at which births balance deaths."
