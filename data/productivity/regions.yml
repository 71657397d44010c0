title: Seals and shoreline by region in 2008
origin: printed
study: nelson2020
where: Table 2.2
columns:
  region: The region. The Washington coast runs from Grays Harbor to Neah Bay.
  seals: Harbour seals in 2008.
  shoreline_km: Length of shoreline, in km.
  seal_density: Seals per km of shoreline in 2008.
mended: []
