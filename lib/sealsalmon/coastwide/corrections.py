"""The switches between the published model and a corrected one."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

from sealsalmon import InputError
from sealsalmon.coastwide.parameters import Variant


@dataclass(frozen=True, kw_only=True)
class Corrections:
    """Which corrections to apply. With none, the model gives the study's printed numbers.

    The first three act in :func:`consume`, on any coast. The rest act in :func:`study_tables`,
    because they concern how the authors' files are read.

    Attributes
    ----------
    cap_consumption
        Report the fish removed (at most 95% of those present), rather than the fish wanted.
    one_length_exponent
        Raise length to the power 3.122 for a fish's mass, as for its energy, rather than 3.12.
    january_mortality
        Apply natural mortality to immature fish in January, as in every other month.
    alpha_by_age
        Look up the metabolic multiplier by a predator's age, rather than by its area's number.
    match_lengths
        Give lengths that are coded neither hatchery nor wild to both kinds of their own stock.
    rescale_whale_ages
        Make the age shares of each killer whale population add up to one.
    whale_diet_by_location
        Let a killer whale's diet follow the area that it is in, as equation 1 does.
    whale_efficiency
        Use the printed digestive efficiency of killer whales, 0.847, rather than 0.845.
    one_mass_formula
        Weigh harvested fish with the formula used for eaten fish.

    Examples
    --------
    >>> Corrections.of("published", also=["cap_consumption"]).applied
    ('cap_consumption',)
    >>> Corrections.of("corrected").alpha_by_age
    True
    """

    cap_consumption: bool = False
    one_length_exponent: bool = False
    january_mortality: bool = False
    alpha_by_age: bool = False
    match_lengths: bool = False
    rescale_whale_ages: bool = False
    whale_diet_by_location: bool = False
    whale_efficiency: bool = False
    one_mass_formula: bool = False

    @classmethod
    def of(cls, variant: "Variant | Corrections", also: Iterable[str] = ()) -> "Corrections":
        """Return a variant's corrections, with those named in `also` switched on as well."""
        if isinstance(variant, Corrections):
            applied = variant.applied
        elif variant in ("published", "corrected"):
            applied = NAMES if variant == "corrected" else ()
        else:
            raise InputError(f'There is no variant "{variant}". Use "published" or "corrected".')
        extra = [also] if isinstance(also, str) else list(also)
        for name in extra:
            if name not in NAMES:
                raise InputError(f'There is no correction "{name}". Use {", ".join(NAMES)}.')
        return cls(**dict.fromkeys([*applied, *extra], True))

    @property
    def applied(self) -> tuple[str, ...]:
        """The names of the corrections that are switched on."""
        return tuple(name for name in NAMES if getattr(self, name))


NAMES = tuple(field.name for field in fields(Corrections))
IN_THE_ENGINE = NAMES[:3]
