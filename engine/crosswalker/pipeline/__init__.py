"""Stages, run folders and workers."""
