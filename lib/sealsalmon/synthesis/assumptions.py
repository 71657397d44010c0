"""The disputed assumptions, and what they do to the weekly predation model."""

import functools
import numbers
from dataclasses import dataclass
from typing import get_args

from sealsalmon import InputError, predation
from sealsalmon._errors import check_choice
from sealsalmon.predation.assumptions import Values
from sealsalmon.predation.study import DietPeriod, Species
from sealsalmon.synthesis.parameters import LENGTH_SCALE_LIMITS

DIET_PERIODS: tuple[DietPeriod, ...] = get_args(DietPeriod)

# Every scenario starts from these, and reading them costs more than running the model.
# Their results are shared, so never change one in place.
study_model = functools.cache(predation.study_assumptions)
study_years = functools.cache(predation.study_abundance)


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
        The proportion of the removal that falls on seals that eat the Strait of Georgia's smolts.
        By default it is their proportion of all seals, about 0.4.
    refit_other_mortality : bool
        After a change of diet or prey length, refit mortality from other causes so that as many
        fish reach September as in the study, which fitted it to that month's trawls.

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

    def __post_init__(self) -> None:
        require_between("additive_share", self.additive_share, 0, 1)
        require_between("prey_length_scale", self.prey_length_scale, *LENGTH_SCALE_LIMITS)
        if self.smolt_eater_share is not None:
            require_between("smolt_eater_share", self.smolt_eater_share, 0, 1)
        check_choice("diet_period", self.diet_period, DietPeriod)


def weekly_model(species: Species, assumptions: Assumptions) -> predation.Assumptions:
    """Return the weekly model's inputs for one species under these assumptions."""
    check_choice("species", species, Species)
    period, scale = assumptions.diet_period, assumptions.prey_length_scale
    model = with_prey_length(study_model(species, period), scale)
    if not assumptions.refit_other_mortality:
        return model
    return model.replace(reference_mortality=refitted_mortality(species, period, scale))


def with_prey_length(model: predation.Assumptions, scale: Values) -> predation.Assumptions:
    """Lengthen the fish that seals eat, and not the cohort, whose size sets its other mortality."""
    return model.replace(mass_coefficient=model.mass_coefficient * scale**model.mass_exponent)


@functools.lru_cache(maxsize=256)
def refitted_mortality(species: Species, diet_period: DietPeriod, length_scale: float) -> float:
    """Return the reference mortality that leaves as many fish in September as the study has.

    The study does not print its trawls, so its own fitted numbers stand in for them.
    """
    study = study_model(species)
    if (diet_period, length_scale) == (DIET_PERIODS[0], 1):
        return float(study.reference_mortality)
    years = study_years(species)
    september = predation.simulate_trawls(study.replace(trawl_cv=1e-9), years, seed=0)
    rival = with_prey_length(study_model(species, diet_period), length_scale)
    return predation.fit_trawls(rival, years, september).reference_mortality
