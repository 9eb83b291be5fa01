"""Judge: evaluate a code's rules on the results of an analysis, and keep the verdicts."""
