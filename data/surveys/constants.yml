title: Constants of the survey model
origin: printed
study: nelson2020
where: Appendix A.1
columns:
  name: The constant's name in the library.
  value: Its printed value.
  unit: Its unit.
  where: Where the thesis prints it.
mended: []
notes: The thesis takes the correction from Huber et al. (2001), and applies it in Washington only.
