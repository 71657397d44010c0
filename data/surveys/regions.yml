title: Harbour seals, shoreline and seal density in four regions in 2008
origin: printed
study: nelson2020
where: Table 2.2
columns:
  region: The region. Washington coast runs from north of Grays Harbor to south of Neah Bay.
  abundance_2008: The thesis's estimate for 2008 (seals).
  shoreline_km: Length of the region's shore (km).
  density_2008: The estimate divided by the length of shore (seals per km).
mended: []
notes: The Puget Sound figure appears to include the seals of Juan de Fuca, so do not add the rows.
