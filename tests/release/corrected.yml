# Results that a stored parameters.yml no longer repeats, because the released ones were wrong.
#
# CHAPTER:
#   - results: [headlines.NAME, TABLE.COLUMN]   # `*` matches anything
#     run: templates                            # or defaults; leave it out for both
#     why: What was wrong, and what is done now.

surveys: []

diet: []

predation: []

coastwide: []

productivity: []

population: []

control: []

synthesis: []
