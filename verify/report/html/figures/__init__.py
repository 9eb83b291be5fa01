"""The figures of a calculation sheet, as inline SVG.

`verify/kinds.py` says which kind of part gets which. Sizes in these files are in pixels, and a
"spot" is a position on a canvas.
"""
