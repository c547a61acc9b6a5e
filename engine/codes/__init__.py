"""One module for each standard or paper."""
