"""A check in an engineer's words, symbols and numbers. It is plain data, for every report.

`labels.py`
    `words_for("youngs_modulus")` is "Young's modulus", and `label_of` adds the symbol. Any name
    will do, a team's own too. `title_of(rule)` is a rule in words.

`lines.py`
    `work_through(check, detail, units)` returns a check's `Line`s, from the inputs up to the
    demand and the capacity. It is empty if the check was not made, or is of no code. A line has:

    - `words`: "Bending stress"
    - `equation`: "σ = M/Z = 25 kN·m / 194 cm³ = 128.9 MPa"
    - the same in pieces, any of which may be empty: `symbol`, `formula`, `numbers`, `result`
    - `value` in SI, with its `dimension`
    - `note`: where a value comes from, or the method where no formula gives it
    - `role`: "value", "step", "condition", "demand" or "capacity"
    - `runs`: the equation as (text, is_subscript), for a report that can set subscripts

    The numbers are those of the run, so they do not follow a later edit of a workbook.

`groups.py`
    `same_figures(checks)` returns `CheckGroup`s, each with its `checks`, its `first` and its
    `title`. Checks share a group only if their status, figures, place and waiver are the same.
"""
