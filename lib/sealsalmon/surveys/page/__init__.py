"""What only the surveys chapter shows."""
