title: Four predators and the Chinook salmon that they ate, in 1975 and 2015
origin: printed
study: chasco2017
where: Results, second paragraph
columns:
  predator: The predator. Killer whales are those of the fish-eating resident populations.
  year: Calendar year.
  animals: Number of predators on the whole coast. California sea lions are those aged six and over (animals).
  tonnes: Mass of Chinook salmon eaten (tonnes).
  fish: Chinook salmon of all ages eaten, printed in millions to one decimal (fish).
mended: []
