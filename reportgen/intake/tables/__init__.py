"""A grid to tables, each with its kind."""
