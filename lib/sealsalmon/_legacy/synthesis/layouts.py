"""The chapter's tables, laid out for reading."""

import pandas as pd

from sealsalmon._words import significant
from sealsalmon.notebook import percent
from sealsalmon.predation.study import SPECIES_TITLES, Species
from sealsalmon.synthesis.outcomes import Outcomes
from sealsalmon.synthesis.study.evidence import LINES

_DESIGNS = {"without_control": "alone", "with_control": "with control"}
_SHARED_INPUTS = {
    "Seal numbers": (
        "Surveys of the Strait",
        "The same series, and Washington's",
        "Counts for the Salish Sea, the Strait included",
    ),
    "Hatchery releases": ("Regional Mark database", "The same, in part", "The same"),
    "Wild smolts": ("220 a spawning female", "Not used", "Also 220 a female"),
    "Seal diet": ("Scats of 2012–14", "Not used", "Published diet studies"),
    "Size of prey": ("Assumed", "Not used", "Assumed"),
    "Returning adults": ("To count wild smolts", "The main data", "To count wild smolts"),
    "Blind spot": ("Fish that would die anyway", "Other trends", "Fish that would die anyway"),
}


def means(outcomes: Outcomes) -> pd.DataFrame:
    """Lay out mean survival and gain by species."""
    columns = {"baseline_survival": "No action", "survival": "With the policy", "gain": "Gain"}
    rows = [
        {"Species": SPECIES_TITLES[str(species)]}
        | {label: _with_interval(row, name) for name, label in columns.items()}
        for species, row in outcomes.mean.iterrows()
    ]
    return pd.DataFrame(rows)


def halving(lines: pd.DataFrame) -> pd.DataFrame:
    """Lay out what each line of evidence implies for half the seals."""
    return pd.DataFrame(
        {
            "Evidence": lines["line"],
            "Version": lines["version"],
            "Gain with half the seals": [
                _with_interval(row, "gain") for _, row in lines.iterrows()
            ],
        }
    )


def shared_inputs() -> pd.DataFrame:
    """Lay out what each line of evidence is built from."""
    table = pd.DataFrame.from_dict(_SHARED_INPUTS, orient="index", columns=list(LINES))
    return table.rename_axis("Input").reset_index()


def policies(decisions: pd.DataFrame) -> pd.DataFrame:
    """Lay out what each policy does to the seals, in the decision table's first case."""
    rows = decisions.drop_duplicates("policy")
    columns = {"killed": "Seals killed in all", "treated": "Females treated in all"}
    columns["seals"] = "Mean seals in the Strait"
    table = rows[list(columns)].map(significant, figures=2).round()
    return table.rename(columns=columns).set_index(rows["policy"].rename("Each year, up to"))


def gains(decisions: pd.DataFrame, species: Species) -> pd.DataFrame:
    """Lay out one species' gains with a row for each case and a column for each policy."""
    rows = decisions[(decisions["species"] == species) & (decisions["policy"] != "No action")]
    table = rows.pivot_table("gain", "case", "policy", sort=False)
    return table.rename_axis(index="Assumptions", columns=None)


def waits(waiting_times: pd.DataFrame, years: int) -> pd.DataFrame:
    """Lay out the years to detection with a row for each case."""
    rows = waiting_times.assign(
        column=waiting_times["species"].map(SPECIES_TITLES)
        + ", "
        + waiting_times["design"].map(_DESIGNS),
        text=waiting_times["years"]
        .astype("string")
        .fillna(f"over {years}")
        .where(waiting_times["gain"] > 0, "no gain"),
    )
    table = rows.pivot_table("text", "case", "column", aggfunc="first", sort=False)
    return table.rename_axis(index="Assumptions", columns=None)


def _with_interval(row: pd.Series, name: str) -> str:
    value, low, high = (row[name + end] for end in ("", "_low", "_high"))
    interval = "" if pd.isna(low) else f" ({percent(low)} to {percent(high)})"
    return (percent(value) + interval).replace("-", "−")
