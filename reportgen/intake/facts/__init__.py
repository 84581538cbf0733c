"""The cells outside the tables to facts: each a label with its value."""
