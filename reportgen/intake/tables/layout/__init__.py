"""Where the tables of a grid stand: their header rows, data rows and captions."""
