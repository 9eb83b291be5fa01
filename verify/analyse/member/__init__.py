"""Straight members, cut into pieces on which every curve is a polynomial.

Arrays with a plane axis hold the upright plane and then the side plane. The side plane is the
upright one turned so that "down" is +z, so one set of signs serves both: loads down, deflections
up, sagging moments positive.
"""
