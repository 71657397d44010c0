"""Where the names of each released module live now. All paths are relative to ``sealsalmon``.

A module's homes are searched in order. A home is a whole module, or one name in it:
``"surveys.examples:templates as examples"``.
"""

ALIASES: dict[str, list[str]] = {
    # --- surveys
    "surveys.answer": ["_legacy.surveys.answer"],
    "surveys.charts": ["surveys.page.charts"],
    "surveys.comparison": ["surveys.study.comparison"],
    "surveys.counts": ["_legacy.surveys.counts"],
    "surveys.inputs": ["surveys.examples:templates as examples"],
    "surveys.layouts": ["_legacy.surveys.layouts"],
    "surveys.phrases": ["_legacy.surveys.phrases"],
    "surveys.regions": ["surveys.study.regions"],
    "surveys.sensitivity": ["_legacy.surveys.sensitivity"],
    "surveys.simulate": ["surveys.examples"],
    "surveys.sources": ["surveys.study.sources"],
    "surveys.wording": ["_legacy.surveys.wording"],
    #
    # --- diet
    "diet.charts": ["diet.page.charts"],
    "diet.comparison": ["diet.study.comparison"],
    "diet.consumption": ["diet.study:study_ration_kg"],
    "diet.example": ["diet.study.worked_example"],
    "diet.experiments": ["diet.study.experiments"],
    "diet.georgia": ["diet.study.georgia", "_legacy.diet.georgia"],
    "diet.inputs": ["diet.study:columbia_seals", "diet.study.templates:templates as examples"],
    "diet.marion": ["diet.study.marion"],
    "diet.simulate": ["diet.examples"],
    "diet.summaries": ["_legacy.diet.summaries"],
    "diet.wording": ["_legacy.diet.wording"],
    #
    # --- predation
    "predation.cautions": ["predation.study.cautions"],
    "predation.charts": ["predation.page.charts", "_legacy.predation.charts"],
    "predation.charts.against_study": ["predation.page.charts", "_legacy.predation.charts"],
    "predation.charts.axes": ["predation.page.axes"],
    "predation.charts.model": ["predation.page.charts", "_legacy.predation.charts"],
    "predation.charts.what_if": ["predation.page.charts", "_legacy.predation.charts"],
    "predation.comparison": ["predation.study.comparison"],
    "predation.comparison.annual_table": ["predation.study.annual_table"],
    "predation.comparison.text": ["predation.study.text"],
    "predation.history": ["predation.study.history", "_legacy.predation.history"],
    "predation.inputs": ["predation.reading", "predation.study.templates:templates as examples"],
    "predation.public_data": ["predation.study.public_data", "_legacy.predation.public_data"],
    "predation.scenarios": ["predation.study.scats:by_scat_set", "_legacy.predation.scenarios"],
    "predation.stanzas": ["predation.study.stanzas"],
    "predation.trawls": ["predation.examples:simulate_trawls"],
    #
    # --- coastwide
    "coastwide.budget": ["coastwide.study.budget"],
    "coastwide.charts": ["coastwide.page.charts", "_legacy.coastwide.charts"],
    "coastwide.comparison": ["coastwide.study.comparison"],
    "coastwide.importer": ["coastwide.study.importer.tables"],
    "coastwide.importer.codes": ["coastwide.study.importer.codes"],
    "coastwide.importer.predators": ["coastwide.study.importer.predators"],
    "coastwide.importer.salmon": ["coastwide.study.importer.salmon"],
    "coastwide.inputs": [
        "coastwide.examples:templates as examples",
        "coastwide.study.templates:public_templates as public_examples",
    ],
    "coastwide.oddities": ["coastwide.study.oddities"],
    "coastwide.salish": ["coastwide.study.salish"],
    "coastwide.simulated": ["coastwide.examples"],
    "coastwide.wording": ["_legacy.coastwide.wording", "coastwide.summaries:reported_years"],
    #
    # --- productivity
    "productivity.answer": ["_legacy.productivity.answer"],
    "productivity.charts": ["productivity.page.charts", "_legacy.productivity.charts"],
    "productivity.charts.effects": [
        "productivity.page.charts.effects",
        "_legacy.productivity.charts",
    ],
    "productivity.charts.series": [
        "productivity.page.charts.series",
        "_legacy.productivity.charts",
    ],
    "productivity.charts.yields": [
        "productivity.page.charts.yields",
        "_legacy.productivity.charts",
    ],
    "productivity.comparison": ["productivity.study.comparison"],
    "productivity.convergence": ["productivity.mcmc.convergence"],
    "productivity.gaussian": ["productivity.mcmc.gaussian"],
    "productivity.inputs": ["productivity.examples:templates as examples"],
    "productivity.proposals": ["productivity.mcmc.proposals"],
    "productivity.ranking": ["_legacy.productivity.ranking"],
    "productivity.refitted": ["productivity.study.refitted"],
    "productivity.regression": ["productivity.mcmc.regression"],
    "productivity.sampler": ["productivity.mcmc.sampler"],
    "productivity.simulate": ["productivity.examples"],
    "productivity.sources": ["productivity.study.sources"],
    "productivity.spatial": ["productivity.mcmc.spatial"],
    "productivity.wording": ["productivity.page.wording"],
    "productivity.yields": ["_legacy.productivity.yields"],
    #
    # --- population
    "population.alternatives": ["_legacy.population.wording:RIVALS"],
    "population.assumptions": ["population.parameters"],
    "population.baltic": ["population.study.baltic"],
    "population.charts": ["population.page.charts", "_legacy.population.charts"],
    "population.comparison": ["population.study.comparison"],
    "population.inputs": [
        "population.life_table:read_life_table",
        "population.examples:templates as examples",
    ],
    "population.simulate": ["population.examples"],
    "population.wording": ["_legacy.population.wording"],
    #
    # --- control
    "control.charts": ["control.page.charts"],
    "control.comparison": [
        "control.study.comparison",
        "_legacy.control.wording:exact_cells_with_other_seeds",
    ],
    "control.herds": ["control.futures:rations_kg"],
    "control.inputs": ["control.examples:templates as examples"],
    "control.layouts": [
        "_legacy.control.layouts",
        "control.outcomes:ledger",
        "control.outcomes:both_accountings",
    ],
    "control.scenarios": ["_legacy.control.scenarios"],
    "control.wording": ["_legacy.control.wording", "control.outcomes:cautions"],
    #
    # --- synthesis
    "synthesis.assumptions": ["synthesis.region"],
    "synthesis.charts": ["_legacy.synthesis.charts", "synthesis.page.charts"],
    "synthesis.comparison": ["synthesis.study.comparison"],
    "synthesis.evidence": ["synthesis.study.evidence"],
    "synthesis.grids": ["_legacy.synthesis.grids", "synthesis.page.grids"],
    "synthesis.inputs": ["_legacy.synthesis.seals:examples"],
    "synthesis.layouts": ["_legacy.synthesis.layouts"],
    "synthesis.noise": ["synthesis.study.noise"],
    "synthesis.seals": ["_legacy.synthesis.seals"],
    "synthesis.wording": ["_legacy.synthesis.wording", "synthesis.outcomes:cautions"],
    #
    # --- shared
    #
}
