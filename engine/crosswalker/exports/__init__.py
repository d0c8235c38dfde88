"""Ways to write records out."""
