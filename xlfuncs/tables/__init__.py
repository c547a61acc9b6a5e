"""Reads the ranges that hold a section, strands, bars, a curve or loads."""
