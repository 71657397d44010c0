"""What only programs written against an earlier release need. Nothing in the book uses it."""
