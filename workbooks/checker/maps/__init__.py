"""Maps: TOML files that name the cells of a template outright."""
