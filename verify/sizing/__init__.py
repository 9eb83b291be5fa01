"""Sizing: find the value of a `?`, by searching on the very checks that `check` runs."""
