"""Running many hubs: the file that lists them, their ingests, status and schedule."""
