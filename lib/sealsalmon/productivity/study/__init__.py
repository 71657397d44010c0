"""The study: public series that stand in for its own, and our results against its printed ones."""
