"""Read a list that is typed as one value, such as `30 kN at 1 m; 4 kN/m from 2 m to 6 m`.

`value.py` cuts a value into phrases, and each list has a file that reads its own. `keys.py` finds
the values among a part's fields, and `complete.py` fills in what depends on the rest of it.
"""
