"""Plane frames of straight legs and arcs, solved by strain energy.

The words that these modules share:

- The path is the frame's centre line. It starts at node 0, and each leg ends at the next node.
- A piece is a straight leg or a short part of an arc. t runs from 0 to 1 along it, and a curve
  along it is a polynomial in t, kept by power.
- A freedom is one way in which a node can move: along x, along y, or by turning.
- A wrench is a force along x, a force along y and their counter-clockwise moment about node 0.
- Side forces act along z. `out_of_plane.py` solves for them, with freedoms and wrenches of its own.

Along a leg, the section's y points to the left. So a leg that runs along +x has a beam's signs.
"""
