"""Restate what people type, such as `od=40mm` or `2 kN at 1 m`, in the models' own fields."""
