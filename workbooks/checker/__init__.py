"""Checks legacy calc sheets: locating finds the results, tracing follows their formulas, judging gives verdicts."""
