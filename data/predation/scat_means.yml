title: Salmon of all ages in the diet of harbour seals, by month, 2012-2014 and 2015-2019
origin: public
study: tucker2025
where: Our means of the scats in the authors' public repository (MIT licence, copyright 2025 Tucker)
columns:
  period: The years of collection, 2012-14 or 2015-19
  sites: all, or for the later period estuary and other, as the authors class them
  month: Calendar month, 4 (April) to 10 (October)
  scats: Scats behind the mean
  coho: Mean proportion of a scat's prey DNA that is coho, of any age
  coho_se: Its standard error, as if the scats were independent
  chinook: The mean for Chinook
  chinook_se: Its standard error
  coho_scats: Scats that hold any coho
  chinook_scats: Scats that hold any Chinook
mended: []
notes: >-
  DNA does not tell a smolt from an adult, so these shares are not the study's juvenile shares.
  The 2012-14 scats appear to be the study's own. Every scat has the same weight.
