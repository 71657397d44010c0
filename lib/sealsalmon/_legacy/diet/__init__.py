"""What only programs written against the first release of the diet chapter need."""
