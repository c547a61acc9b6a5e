"""What runs in a cell."""
