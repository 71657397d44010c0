"""What only the released productivity notebook, and programs like it, still call."""
