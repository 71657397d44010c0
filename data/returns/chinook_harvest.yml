title: Harvest rates of seven tagged Chinook stocks of the Strait of Georgia, 2007-2016
origin: public
study: ctc2018
where: Our means of the calendar-year rates in the committee's public workbook
columns:
  stock: Big Qualicum, Chilliwack, Cowichan, Harrison, Puntledge, Quinsam or Shuswap, by its sheet's name
  harvest_rate: One less the spawners over those there would have been with no fishing (proportion)
mended: []
notes: >-
  The workbook is a teaching example, and not the committee's published tables.
  A test recomputes the table when the files are present.
