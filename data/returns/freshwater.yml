title: Coho smolts from each female in a nearly empty river
origin: printed
study: bradford2000
where: Abstract
columns:
  name: The quantity
  value: Its value
  unit: Its unit
  where: Where it is printed
mended: []
notes: >-
  The mean slope of hockey-stick curves fitted to 14 streams, which vary widely. We have read the
  abstract alone. The chapter sets it against the other inputs, and does not run on it by default.
