"""The parameters of the surveys chapter."""

from typing import Literal

from sealsalmon.parameters import ChapterParameters, Source, input_file, parameter
from sealsalmon.surveys.inputs import COUNTS

SiteTrends = Literal["auto", "shared", "separate"]


class Parameters(ChapterParameters):
    """What a rerun of the surveys chapter can change."""

    counts_file: str | None = input_file(
        COUNTS, "Your survey counts, in place of the printed British Columbia surveys."
    )
    correction: float = parameter(
        1.0,
        "Seals alive for each one counted. Leave at 1 for counts that are already corrected, as "
        "the printed ones are; the thesis uses 1.53 for seals counted on shore.",
        unit="ratio",
        ge=0.5,
        le=20,
    )
    correction_cv: float = parameter(
        0.0, "Coefficient of variation of the correction.", unit="proportion", ge=0, le=1
    )
    mean_reversion: bool = parameter(
        True, "Whether growth can level off. If false, the average growth rate never changes."
    )
    shoreline_km: float | None = parameter(
        None, "Length of shore, to give the density of a single region.", unit="km", gt=0, le=1e6
    )
    last_year: int | None = parameter(
        None, "The last year to estimate. By default, that of the last survey.", ge=1800, le=2300
    )
    interval: float = parameter(
        0.95, "The probability that an interval covers.", unit="proportion", ge=0.5, le=0.999
    )
    source: Source = parameter(
        "auto",
        "Whether the section on regions uses the public surveys or a simulated example. With a "
        "counts_file it uses your counts.",
    )
    site_trends: SiteTrends = parameter(
        "auto",
        "Whether a region's sites share one trend, as in the thesis, or each has its own. With "
        "auto, your counts decide, and the thesis's regions keep the thesis's model.",
    )
    process_share: float | None = parameter(
        None,
        "The share of the scatter that is real change, not counting error. By default it is fitted.",
        unit="proportion",
        ge=0,
        le=1,
    )
