"""What follows an export: storing approved records, and serving records on the web."""
