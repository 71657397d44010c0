"""The tables with which the control chapter can project another population."""

from sealsalmon.population.inputs import LIFE_TABLE, REMOVALS, SURVEYS

TABLES = (SURVEYS, REMOVALS, LIFE_TABLE)
