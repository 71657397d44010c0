"""The printed and public numbers on which adult returns rest."""
