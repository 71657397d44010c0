"""What only programs written against the first release of the predation chapter need."""
