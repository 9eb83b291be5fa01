"""Members that are known by a table of forces, such as an analysis program exports.

The rows are put in our axes, combined into loadings, and stressed station by station. A station is
a place along a member at which its table has rows. Start at analyse.py.
"""
