"""What only the chapter shows."""
