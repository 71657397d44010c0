"""What only the released coastwide notebook calls."""
