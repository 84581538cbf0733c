"""Pure physics. Nothing here knows a regulator, a sheet or a document."""
