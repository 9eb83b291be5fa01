"""Sizing for a goal other than the limit of the checks: a stated result, or the best value."""
