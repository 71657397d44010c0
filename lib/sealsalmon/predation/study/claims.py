"""The main claims of Nelson et al. (2024) and of the thesis's third chapter, and how they stand."""

from collections.abc import Callable
from typing import Any

from sealsalmon import public
from sealsalmon._words import percent
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import Cohort, run_cohort, run_years
from sealsalmon.predation.scenarios import mean_eaten
from sealsalmon.predation.study import (
    SPECIES,
    SPECIES_NAMES,
    Species,
    printed_in_text,
    printed_results,
    scats,
    study_abundance,
    study_assumptions,
)
from sealsalmon.predation.study.comparison import scorecard
from sealsalmon.predation.study.history import NOMINAL_SMOLTS, implied_abundance
from sealsalmon.predation.study.public_data import observed_mortality
from sealsalmon.scorecard import Claim, Row

_STUDY = {"coho": "nelson2024", "chinook": "nelson2020"}
_ABSENT = "It needs the public data set kendall2025."


def claims() -> list[Claim]:
    """List the claims for both species, at the study's settings."""
    return [*map(_share_eaten, SPECIES), _share_in_1970(), *map(_rise_explained, SPECIES)]


def _share_eaten(species: Species) -> Claim:
    name, years = SPECIES_NAMES[species], study_abundance(species)
    low, high = printed_in_text(species)["proportion_eaten"]
    later = scats.by_scat_set(study_assumptions(species), years, species, seed=2024).iloc[2]
    return Claim(
        study=_STUDY[species],
        where="Abstract" if species == "coho" else "Section 3.4",
        claim=f"Seals ate {100 * low:.0f}–{percent(high)} of the Strait's young {name} in each year "
        "of 2004–2016. The values are means over those years.",
        printed=round(printed_results(species).query("year >= 2004")["proportion_eaten"].mean(), 3),
        verdict=_row(f"Proportion of {name} eaten, highest of 2004-2016").verdict,
        holds=bool(later.high >= low),
        other_data=f"Scats of 2015–19 give {percent(later.proportion_eaten)} (95% interval "
        f"{percent(later.low)} to {percent(later.high)}), with salmon of all ages counted as young.",
        **_moved_most(species, lambda assumptions: mean_eaten(assumptions, years)),
    )


def _share_in_1970() -> Claim:
    row = _row("Proportion of coho eaten in 1970")
    moved = _moved_most("coho", lambda changed: _then_and_now("coho", changed).proportion_eaten[0])
    moved["ours"] = row.ours  # the printed share cannot check itself
    return Claim(
        study=row.study,
        where=row.where,
        claim="In 1970 seals ate under a tenth of the young coho, against over half in 2016.",
        printed=printed_in_text("coho")["eaten_1970"][0],
        verdict=row.verdict,
        holds=None,
        other_data="We have no scats from 1970. The public seals appear to be the study's own, so "
        "they check our model and not the claim.",
        **moved,
    )


def _rise_explained(species: Species) -> Claim:
    name, text = SPECIES_NAMES[species], printed_in_text(species)
    (seal_rise,), (total_rise,) = text["mortality_rise"], text["total_mortality_rise"]

    def part_of_rise(assumptions: Assumptions) -> float:
        then, now = _then_and_now(species, assumptions).seal_mortality
        return float(now - then) / total_rise

    holds, other_data = None, _ABSENT
    if public.available("kendall2025"):
        years = implied_abundance(species)  # the public releases are not the study's
        years["seal_mortality"] = run_years(study_assumptions(species), years).seal_mortality
        years = years.merge(observed_mortality(species)).set_index("year")
        rise = years.loc[2004:].mean() - years.loc[:1979].mean()
        part = rise["seal_mortality"] / rise["observed"]
        holds = bool(part > 0.5)
        other_data = (
            f"In tagged stocks, mortality rose by {rise['observed']:.1f} from the 1970s to 2004–16. "
            f"The model's rise is {percent(part)} of that, on the diet of 2012–14."
        )
    return Claim(
        study=_STUDY[species],
        where="Discussion" if species == "coho" else "Section 3.5.1",
        claim=f"More seals could explain most of the rise in the marine mortality of {name} since "
        f"1970: {seal_rise} of {total_rise}.",
        printed=round(seal_rise / total_rise, 2),
        verdict=_row(f"Rise in seal mortality of {name}, 1970 to 2016").verdict,
        holds=holds,
        other_data=other_data,
        **_moved_most(species, part_of_rise, later_scats=True),
    )


def _then_and_now(species: Species, assumptions: Assumptions) -> Cohort:
    """Run 1970 and 2016, with the seals that the printed proportions imply."""
    seals = implied_abundance(species)["seals"].to_numpy()[[0, -1]]
    return run_cohort(assumptions, seals, NOMINAL_SMOLTS, today=(seals[-1], NOMINAL_SMOLTS))


def _moved_most(
    species: Species, measure: Callable[[Assumptions], float], later_scats: bool = False
) -> dict[str, Any]:
    """Measure the study's assumptions and each rival, and keep the rival that lies furthest off."""
    study = study_assumptions(species)
    april = scats.behind_each_month(study, species)["holding"][4]
    rivals = {
        (
            f"The {april} scats of April that hold {SPECIES_NAMES[species]}",
            "without the richest four",
        ): scats.without_richest_four(study, species),
        ("The size of the fish eaten", f"with none under {scats.SMALL_CM} cm"): study.replace(
            smallest_prey_cm=scats.SMALL_CM
        ),
        ("The fixed ration", "with a Type I response"): study.replace(saturation=0),
    }
    if later_scats:
        rivals["The diet", "with the scats of 2015–19"] = study_assumptions(species, "2015-19")
    ours = float(measure(study))
    values = {change: float(measure(rival)) for change, rival in rivals.items()}
    (assumption, how), moved_to = max(values.items(), key=lambda item: abs(item[1] - ours))
    moved = {"assumption": assumption, "how": how, "moved_to": moved_to}
    return {"ours": ours, "unit": "proportion", **moved}


def _row(quantity: str) -> Row:
    return next(row for row in scorecard() if row.quantity == quantity)
