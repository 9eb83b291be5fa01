"""The components of a member's listed loads, across it and along it."""

import numpy as np

from verify.arrays import Array, first_known, without_noise
from verify.specify.batch import Table

# The column of the axial load per length where it ends. Only a udl that leans makes it vary.
END_AXIAL_UDL = "end_axial_udl"
SPREAD_ALONG = ("axial_udl", "torque_per_length")


def resolved(loads: Table) -> Table:
    """Return the loads with each that leans split into F·cos i across the member and F·sin i along.

    i is its `inclination`, from down towards +x. `angle` then turns the part that is across.
    """
    if not loads.given("inclination", "axial_udl").any():
        return loads
    inclination = loads.or_zero("inclination")
    across, along = without_noise(np.array([np.cos(inclination), np.sin(inclination)]), 1.0)

    def with_share_of(typed: Array, leaning: Array) -> Array:
        share = np.where(along == 0, np.nan, leaning * along)
        return first_known(typed + share, typed, share)

    end_udl = first_known(loads["end_udl"], loads["udl"])
    return loads.having(
        force=loads["force"] * across,
        udl=loads["udl"] * across,
        end_udl=loads["end_udl"] * across,
        axial_force=with_share_of(loads["axial_force"], loads["force"]),
        axial_udl=with_share_of(loads["axial_udl"], loads["udl"]),
        **{END_AXIAL_UDL: with_share_of(loads["axial_udl"], end_udl)},
    )


def sense_of_spread(at_start: Array, at_end: Array) -> Array:
    """Return a number with the sign of each spread load's resultant, or else that of its start.

    So a load that changes its sign along the member is still one load.
    """
    resultant = at_start + at_end
    return np.where(resultant == 0, at_start, resultant)


def senses_along(loads: Table) -> dict[str, dict[str, Array]]:
    """Return a number with the sense of each resolved load, by slot name and then by column."""
    axial_spread = sense_of_spread(loads["axial_udl"], loads[END_AXIAL_UDL])
    return {
        "axial_force": {
            "axial_force": loads["axial_force"],
            "axial_udl": axial_spread,
            END_AXIAL_UDL: axial_spread,
        },
        "torque": {
            "torque": first_known(loads["torque"], loads["power"]),
            "torque_per_length": loads["torque_per_length"],
        },
    }
