"""Named steps that change, filter and look up values."""
