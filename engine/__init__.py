"""The mechanics of prestressed-concrete flexure. Knows nothing of cells or files."""
