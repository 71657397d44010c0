"""What only the released control notebook calls."""
