title: One typical animal of each predator, for the simple budget
origin: public
study: chasco2017
where: Our summary of the authors' input files (bchasco/COAST_WIDE); efficiencies from Methods
columns:
  predator: The predator.
  mass_kg: >-
    The mass whose power 0.75 is the mean of that power over the coast's animals in 2015, to two
    figures (kg).
  alpha: An adult's metabolic multiplier (kcal a day for each kg to the power 0.75).
  efficiency: Share of the energy eaten that is digested, as the study prints it (proportion).
mended: []
notes: A test recomputes the masses and multipliers when the authors' files are present.
