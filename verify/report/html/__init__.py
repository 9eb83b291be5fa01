"""The HTML report: a summary, and a calculation sheet for each part.

Its templates are in reports/templates.
"""
