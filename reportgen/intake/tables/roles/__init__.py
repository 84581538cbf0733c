"""What each column of a table is, by the evidence of the whole table."""
