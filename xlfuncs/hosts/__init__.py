"""A thin adapter for each spreadsheet host."""
