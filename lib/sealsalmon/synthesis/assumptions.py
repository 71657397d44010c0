"""The disputed assumptions, and what they do to the weekly predation model."""

import functools
import numbers
from dataclasses import dataclass, field

import pandas as pd

from sealsalmon import InputError, predation
from sealsalmon._errors import check_choice
from sealsalmon.predation.assumptions import Values
from sealsalmon.predation.study import DietPeriod, Species
from sealsalmon.predation.trawls import MIN_TRAWLS
from sealsalmon.synthesis.parameters import LENGTH_SCALE_LIMITS, SealMeasure
from sealsalmon.synthesis.region import DIET_PERIODS, STRAIT, Region


def require_between(name: str, value: object, low: float, high: float) -> None:
    """Refuse anything but one number within these bounds."""
    if not (isinstance(value, numbers.Real) and low <= float(value) <= high):
        raise InputError(f"{name} is {value!r}. Give one number from {low:g} to {high:g}.")


@dataclass(frozen=True, kw_only=True)
class Assumptions:
    """The points on which the studies are criticised. The defaults take the studies as they are.

    Parameters
    ----------
    additive_share : float
        The proportion of the weekly model's extra survivors that is real. The others would have
        died of something else.
    diet_period : {"2012-14", "2015-19"}
        The scats that give the diet; see `predation.study_diet`.
    prey_length_scale : float
        Length of the fish that seals eat over that of the average fish, from 0.9 to 3. With
        prey much shorter, seals alone would leave fewer coho than the trawls found.
    smolt_eater_share : float, optional
        The proportion of the removal that falls on seals that eat the region's smolts.
        By default it is their proportion of all seals, about 0.4 for the Strait of Georgia.
    refit_other_mortality : bool
        After a change of diet or prey length, refit mortality from other causes so that as many
        fish reach September as in the study, which fitted it to that month's trawls.
    saturation : float
        1 if each seal eats a fixed ration of smolts, as in the study, and 0 if it eats in
        proportion to the fish alive (Type I). Today's mortality is the same at any value.
    seal_measure : {"heads", "appetite"}
        Whether a policy's effect is the fall in the number of seals, or in the food that they need.
    region : Region
        By default the Strait of Georgia; see `read_region`.

    Examples
    --------
    >>> Assumptions(additive_share=0.5).diet_period
    '2012-14'
    """

    additive_share: float = 1.0
    diet_period: DietPeriod = "2012-14"
    prey_length_scale: float = 1.0
    smolt_eater_share: float | None = None
    refit_other_mortality: bool = True
    saturation: float = 1.0
    seal_measure: SealMeasure = "heads"
    region: Region = field(default=STRAIT, repr=False)

    def __post_init__(self) -> None:
        require_between("additive_share", self.additive_share, 0, 1)
        require_between("prey_length_scale", self.prey_length_scale, *LENGTH_SCALE_LIMITS)
        if self.smolt_eater_share is not None:
            require_between("smolt_eater_share", self.smolt_eater_share, 0, 1)
        require_between("saturation", self.saturation, 0, 1)
        check_choice("diet_period", self.diet_period, self.region.diet_periods)
        check_choice("seal_measure", self.seal_measure, SealMeasure)


def weekly_model(species: Species, assumptions: Assumptions) -> predation.Assumptions:
    """Return the weekly model's inputs for one species under these assumptions."""
    region, period = assumptions.region, assumptions.diet_period
    scale = assumptions.prey_length_scale
    model = with_prey_length(region.model(species, period), scale)
    if assumptions.refit_other_mortality:
        model = model.replace(
            reference_mortality=refitted_mortality(species, period, scale, region)
        )
    return model.replace(saturation=assumptions.saturation)


def with_prey_length(model: predation.Assumptions, scale: Values) -> predation.Assumptions:
    """Lengthen the fish that seals eat, and not the cohort, whose size sets its other mortality."""
    return model.replace(mass_coefficient=model.mass_coefficient * scale**model.mass_exponent)


@functools.lru_cache(maxsize=256)
def refitted_mortality(
    species: Species, diet_period: DietPeriod, length_scale: float, region: Region = STRAIT
) -> float:
    """Return the reference mortality that leaves as many fish in September as the study has.

    The study does not print its trawls, so its own fitted numbers stand in for them.
    """
    study, years = region.model(species), region.years(species)
    if (diet_period, length_scale) == (DIET_PERIODS[0], 1):
        return float(study.reference_mortality)
    if len(years) < MIN_TRAWLS:  # these trawls have no error, so a year can stand for several
        years = pd.concat([years] * MIN_TRAWLS, ignore_index=True)
        years["year"] = years["year"].iloc[0] + years.index
    september = predation.simulate_trawls(study.replace(trawl_cv=1e-9), years, seed=0)
    rival = with_prey_length(region.model(species, diet_period), length_scale)
    return predation.fit_trawls(rival, years, september).reference_mortality
