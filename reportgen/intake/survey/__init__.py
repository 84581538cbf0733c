"""What the sheets hold, settled before any cell may stop the run."""
