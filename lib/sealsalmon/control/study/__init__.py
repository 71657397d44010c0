"""Our projections against those that the study prints."""
