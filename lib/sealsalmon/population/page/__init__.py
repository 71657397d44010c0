"""What only the population chapter shows."""
