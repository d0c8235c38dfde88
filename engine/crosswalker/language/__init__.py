"""Load, check and compile mappings and profiles."""
