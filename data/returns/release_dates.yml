title: How well the public hatchery releases line up with the predation study's smolts
origin: public
study: kendall2025
where: Our comparison of the release files with the printed results for 1970-2016
columns:
  species: coho or chinook
  as_dated: Correlation of year-to-year changes in the releases and in the study's smolts
  year_earlier: The same with every release moved one year earlier
mended: []
notes: >-
  The study's smolts are in proportion to the seals over the printed share eaten. The coho releases
  fit better a year earlier, so the returns chapter uses the printed releases.
  A test recomputes the table when the files are present.
