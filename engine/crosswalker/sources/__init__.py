"""Where bytes come from: files and archives, OAI-PMH and APIs."""
