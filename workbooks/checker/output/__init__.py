"""The findings as a terminal summary and as a workbook."""
