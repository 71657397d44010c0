"""How a seal population grows and responds to hunting (Nelson et al. 2023; Nelson 2020, ch. 4)."""

from sealsalmon.population.age_model import AgeModel, Trajectory
from sealsalmon.population.inputs import read_life_table
from sealsalmon.population.life_table import LifeTable
from sealsalmon.population.logistic import LogisticModel, sterilized_growth_rate
from sealsalmon.population.study import printed_model, replay

__all__ = [
    "AgeModel",
    "LifeTable",
    "LogisticModel",
    "Trajectory",
    "printed_model",
    "read_life_table",
    "replay",
    "sterilized_growth_rate",
]
