"""What only the control chapter shows."""
