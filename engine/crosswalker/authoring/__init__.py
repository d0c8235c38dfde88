"""Help with writing a mapping: inspect a source, draft, check, explain and tabulate."""
