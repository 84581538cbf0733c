"""Tables and facts to figures: numbers that know their quantity, qualifiers and keys."""
