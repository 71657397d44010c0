title: Hake in the diet of the Strait of Georgia's harbour seals
origin: public
study: tucker2025
where: Our means of the scats in the authors' public repository (MIT licence, copyright 2025 Tucker)
columns:
  period: The years of collection
  hake: Mean proportion of a scat's prey DNA that is hake
mended: []
notes: >-
  Every scat has the same weight, and few are from winter. A test recomputes the table when the files are present.
