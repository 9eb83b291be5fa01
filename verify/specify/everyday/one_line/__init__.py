"""Read a list that is typed as one value, such as `30 kN at 1 m; 4 kN/m from 2 m to 6 m`.

`keys.py` finds such values among a part's fields, and `gather.py` puts entries in their place.
`value.py` cuts a value into phrases, which `loads.py`, `placed.py` and `shaped.py` read.
`complete.py` then fills in what depends on the rest of the part.
"""
