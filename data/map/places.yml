title: Places on the map
origin: public
study: nelson2020
where: >-
  The rivers of Table 2.1, placed from the public compilation of spawner-recruit series, and the four sites of the
  2012-14 scats, placed from Tucker et al. (2025)
columns:
  kind: river, for the mouth through which a stock reaches the sea, or scats
  name: The stock or the site
  latitude: Degrees north, to 0.01
  longitude: Degrees east, to 0.01
  source: The public data set that gives the position, or model-supplied
  filed_as: Its name in that data set
mended: []
notes: >-
  A model-supplied position came from a language model. It lies within 3 km of the map's coast, but no source confirms
  that it is the right stretch of coast. The coast itself, in land.json beside this table, is an extract of Natural Earth
  (public domain) at 1:10 million.
