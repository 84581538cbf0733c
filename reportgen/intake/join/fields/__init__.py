"""The figures of one draft to the fields of its Row."""
