"""What makes or reads files: templates, recalculation, the checker, the add-ins, the command line."""
