"""Explain a check for the reports: its formulas, their values, and where it could govern."""
