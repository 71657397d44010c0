"""What only the released surveys notebook calls."""
