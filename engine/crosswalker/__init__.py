"""Harvest, map, enrich and export metadata with mappings written in YAML."""
