"""The add-in for Excel on Windows: building, installing and diagnosing it, and the work behind its ribbon."""
