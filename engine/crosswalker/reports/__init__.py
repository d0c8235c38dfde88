"""Summaries, logs, statistics and reports."""
