"""The study's own coast, its printed results, and ours against them."""
