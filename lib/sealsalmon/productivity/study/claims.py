"""The study's main claims. Its series are not printed, so ours come from public ones."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sealsalmon import printed
from sealsalmon._words import count, percent
from sealsalmon.productivity.model import Model
from sealsalmon.productivity.study.refitted import Refit, dic_gain, have_series
from sealsalmon.productivity.yields import yield_change
from sealsalmon.scorecard import Claim

# The assumption, the change made to it, and the fit that makes the change.
_CHANGES = (
    ("No other steady change", "with a trend over the years", Refit(Model(trend="exchangeable"))),
    ("Our rule of 10 tagged spawners", "with every tag used", Refit(series="every tag")),
)  # fmt: skip


def claims() -> list[Claim]:
    """Test the claims of thesis sections 2.1 and 2.4 on two sets of public series."""
    known = printed.constants("productivity/constants")
    summaries = printed.table("productivity/summaries").set_index(["column", "statistic"])["value"]
    share = known["stocks_clearly_negative"] / 20
    return [
        _claim(
            "Section 2.4.4",
            "Chinook leave fewer recruits per spawner when seals are denser.",
            known["seal_effect"],
            "per 10 seals per km",
            lambda refit: refit.fit.mean_effect("seals").mean,
            "the 95% interval is below zero",
            lambda refit: refit.fit.mean_effect("seals").high < 0,
        ),
        _claim(
            "Section 2.1",
            "The link is clear in 14 of 20 stocks.",
            share,
            "proportion",
            partial(_share_clear, effect="seal"),
            "the share is at most two standard errors under the study's",
            lambda refit: (
                _share_clear(refit, "seal") >= share - 2 * (share * (1 - share) / 16) ** 0.5
            ),
        ),
        _claim(
            "Section 2.1",
            "By the study's method, seals' rise since 1970 goes with the loss of most sustainable yield.",
            -summaries["msy_seals", "mean"] / 100,
            "proportion",
            _lost_yield,
            "over half is lost",
            lambda refit: _lost_yield(refit) > 0.5,
            (
                "Natural deaths counted twice",
                "with adult recruits",
                partial(_lost_yield, adult=True),
            ),
        ),
        _claim(
            "Section 2.1",
            "Hatchery releases have a clear link in only 1 of 20 stocks.",
            known["stocks_hatchery_clear"] / 20,
            "proportion",
            partial(_share_clear, effect="hatchery"),
            "under a fifth of the stocks show one",
            lambda refit: _share_clear(refit, "hatchery") < 0.2,
        ),
        _claim(
            "Section 2.4.3",
            "Models with seals fit much better than those without.",
            printed.table("productivity/models").set_index("rank").at[37, "delta_dic"],
            "points of DIC",
            dic_gain,
            "seals gain over 10 points",
            lambda refit: dic_gain(refit) > 10,
        ),
    ]


def _claim(
    where: str,
    words: str,
    value: float,
    unit: str,
    measure: Callable[[Refit], float],
    condition: str,
    holds: Callable[[Refit], bool],
    *remeasured: tuple[str, str, Callable[[Refit], float]],
) -> Claim:
    untested = Claim(
        study="nelson2020",
        where=where,
        claim=words,
        printed=value,
        ours=None,
        unit=unit,
        verdict="not checkable",
        holds=None,
        other_data="The study prints no series, and the public ones are absent.",
        assumption="Not measured without the public series",
        moved_to=None,
        how="",
    )
    if not have_series():
        return untested
    main, second = Refit(), Refit(series="compiled")
    ours = measure(main)
    moves = [(what, how, measure(refit)) for what, how, refit in _CHANGES]
    moves += [(what, how, other(main)) for what, how, other in remeasured]
    assumption, how, moved_to = max(moves, key=lambda move: abs(move[2] - ours))
    if moved_to == ours:
        assumption, how = "Nothing that we tried", "with a trend, or with every tag used"
    found = (percent if unit == "proportion" else count)(measure(second)).replace("-", "−")
    return replace(
        untested,
        ours=ours,
        holds=bool(holds(main) and holds(second)),
        other_data=f"Ours is from public series; a second set gives {found}. The test, on both: "
        f"{condition}.",
        assumption=assumption,
        moved_to=moved_to,
        how=how,
    )


def _share_clear(refit: Refit, effect: str) -> float:
    stocks = refit.fit.summary()
    below, above = stocks[f"{effect}_effect_high"] < 0, stocks[f"{effect}_effect_low"] > 0
    return float((below if effect == "seal" else below | above).mean())


def _lost_yield(refit: Refit, adult: bool = False) -> float:
    change = yield_change(refit.fit, recruits_at="adult" if adult else "age_2")
    return -change.overall.at["msy", "mean"]
