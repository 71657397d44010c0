"""What only the first release of the population chapter calls."""
