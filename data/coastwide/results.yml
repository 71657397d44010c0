title: Results printed in the text of the coastwide study, apart from each predator's totals
origin: printed
study: chasco2017
where: Abstract, Results and Discussion
columns:
  name: Our key for the result.
  where: Where it is printed.
  quantity: What it is, and its unit. Adults are fish of ocean age 2 and over.
  printed: The printed value. For a statement in words, the number of cases that it covers.
  scale: The number of fish, tonnes or animals in one printed unit.
  rounding: >-
    Half of the last printed place, in the printed unit. We read "about half" as 0.4 to 0.6, and
    "about 70,000" as good to one figure.
mended: []
