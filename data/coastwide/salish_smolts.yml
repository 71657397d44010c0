title: Chinook smolts that entered the Salish Sea in 2015, and harbour seals' take of them
origin: public
study: chasco2017
where: Our run of the model on the authors' input files (bchasco/COAST_WIDE)
columns:
  variant: The published model, or the one with every correction.
  seals: Harbour seals in the Salish Sea (seals).
  smolts: Hatchery and wild smolts that entered the sea there (fish).
  eaten: Smolts that those seals ate (fish).
mended: []
notes: >-
  This stands in for the model in the synthesis chapter when the authors' files are absent. A test
  recomputes it when they are present.
