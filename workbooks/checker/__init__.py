"""Checks legacy calc sheets: readers load a file, reading finds its cases, judging gives verdicts."""
