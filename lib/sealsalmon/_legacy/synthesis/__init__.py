"""What only the released synthesis notebook calls."""
