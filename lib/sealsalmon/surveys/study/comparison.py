"""Our regional estimates against Table 2.2 of Nelson (2020)."""

from sealsalmon import printed, public
from sealsalmon.scorecard import Row, compare, not_checkable
from sealsalmon.surveys.study import regions
from sealsalmon.surveys.study.sources import COAST, FUCA, GEORGIA, PUGET

_LATER_SURVEYS = "The thesis's series seems to use later surveys, which we lack"
_CAUSES = {
    GEORGIA: f"Ours is a forecast from 2000. {_LATER_SURVEYS}",
    PUGET: f"Ours is a forecast from 1999. {_LATER_SURVEYS}",
    FUCA: "Ours is a forecast from 1999 for this site alone. The thesis's figure seems to be a "
    "fixed share of its Puget Sound series",
    COAST: "Cause unknown. Both seem to be forecasts from 1999, and the thesis does not print its "
    "fitted parameters",
}


def scorecard() -> list[Row]:
    """Account for the abundances and densities of Table 2.2, and for the plotted series."""
    table = printed.table("surveys/regions")
    densities = [
        compare(
            study="nelson2020",
            where="Table 2.2",
            quantity=f"Seals per km of shore in 2008, {row.region}",
            printed=row.density_2008,
            ours=row.abundance_2008 / row.shoreline_km,
            tolerance=0.05,
            why="rounding",
            verdict="consistent",
            note="The printed abundance divided by the printed shoreline",
            basis="arithmetic",
        )
        for row in table.itertuples()
    ]
    plotted = not_checkable(
        study="nelson2020",
        where="Figure 2.2",
        quantity="Seal density in every year and region",
        missing="the plotted values, and the fitted parameters, which are not printed",
        basis="model",
    )
    return [*_abundances(), *densities, plotted]


def _abundances() -> list[Row]:
    if not public.available("seal-surveys"):
        return [
            not_checkable(
                study="nelson2020",
                where="Table 2.2",
                quantity=f"Seals in 2008, {row.region}",
                printed=row.abundance_2008,
                missing="the public data set seal-surveys, which 'sealsalmon data fetch' downloads",
                headline=True,
                basis="model",
            )
            for row in printed.table("surveys/regions").itertuples()
        ]
    return [
        compare(
            study="nelson2020",
            where="Table 2.2",
            quantity=f"Seals in 2008, {row.region}",
            printed=row.abundance_2008,
            ours=row.abundance,
            tolerance=0.5,
            why="rounding",
            differs=_CAUSES[row.region],
            note=f"Our 95% interval is {round(row.low, -2):,.0f} to {round(row.high, -2):,.0f}",
            headline=True,
            basis="model",
        )
        for row in regions.against_table(regions.study_fit()).itertuples()
    ]
