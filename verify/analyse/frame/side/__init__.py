"""Elastic buckling of a whole frame out of its plane, by sideways bending and twist.

A section turns by θ, with a part θt about the leg and a part θn about its y. The rate dθ/ds has the
parts κt, the twist, and κn, the sideways curvature. The frame buckles at λ times its loads where
U + λW stops being positive:

    U = ∫ [ GJ·κt² + EI·κn² + EIw·κt′² ] ds
    W = ∫ [ N·θn² + V·θt·θn − M(θt·κn − θn·κt) + 2y₀·κt(N·θn + V·θt)
            + (N·r₀² − M·β)κt² − |q|·a·θt² ] ds

This is Kirchhoff's rod, which holds round arcs and corners, with Vlasov's terms for a thin open
section. The shear centre is at y₀, r₀ is the polar radius about it, and β is Wagner's constant. A
load q across the leg pushes on a face that is a from the centroid.

Start at factors.py. It takes each frame as a rod (rod.py, sections.py), and ritz.py cuts that into
elements (elements.py) and weighs U (constraints.py) against W (load_work.py).
"""
