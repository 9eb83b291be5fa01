"""The forces and the stresses at each station of each loading."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.forces.rows import Rows, groups_by, word_numbers
from verify.analyse.forces.stations import Stations
from verify.analyse.load_cases.cycles import CYCLES
from verify.analyse.materials.properties import stiffness_ratio
from verify.analyse.member.results.levels import largest_by_group, with_positions
from verify.analyse.member.results.stresses import joint_peaks, stress_peaks
from verify.analyse.sections.resolve import DIMENSIONS
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import PROPERTIES
from verify.analyse.sections.stress import AXIAL, TORQUE
from verify.arrays import Array, Groups, Index, first_known, ranges, times
from verify.specify.findings import Findings

# Beside its dimensions and its properties, these numbers decide how a layer is stressed.
_OF_A_PROFILE = ("hot_finished", "root_radius", "outer_radius", "inner_radius")
_ELASTIC = ("youngs_modulus", "shear_modulus", "isotropic")


@dataclass(frozen=True)
class StationResults:
    """Stations with their results, each of which has its place."""

    stations: Stations
    by_station: dict[str, Array]
    by_layer: dict[str, Array]  # for each layer at each station

    def regrouped(self, chosen: Index, group: Index) -> "StationResults":
        """Return the chosen stations, each in a new group."""
        station_of_layer, _ = self.stations.layers_of_pieces
        layers = Groups(station_of_layer, len(self.stations.rows))
        _, chosen_layers = ranges(layers.first[chosen], layers.counts[chosen])
        stations = self.stations.take(chosen)
        return StationResults(
            stations=replace(stations, rows=replace(stations.rows, group=group)),
            by_station={name: values[chosen] for name, values in self.by_station.items()},
            by_layer={name: values[chosen_layers] for name, values in self.by_layer.items()},
        )


def station_results(stations: Stations, member: Index, findings: Findings) -> StationResults:
    """Return the results at these stations. `member` is that of each loading."""
    pieces = stations.pieces
    piece_of_layer, _ = stations.layers_of_pieces
    by_layer = _layer_stresses(stations, findings)

    # A peak is a value and its t. The pieces have no length, so that serves as a t of zero.
    peaks = {name: (values, pieces.length) for name, values in _magnitudes(stations).items()}
    peaks |= joint_peaks(replace(pieces, part=member[pieces.part]), stations.sections)
    by_station = with_positions(peaks, pieces.start, pieces.length)
    by_station |= largest_by_group(by_layer, Groups(piece_of_layer, len(pieces)))
    return StationResults(stations, by_station, by_layer)


def _layer_stresses(stations: Stations, findings: Findings) -> dict[str, Array]:
    """Return the worst stresses in each layer at each station.

    Thousands of members share a few sections, so the layers that are alike are stressed together.
    """
    pieces = stations.pieces
    sections = stations.sections
    piece, layer = stations.layers_of_pieces
    alike = _first_alike(sections)[layer]
    order = np.argsort(alike, kind="stable")
    ratio = stiffness_ratio(sections.layers, findings)
    sorted_peaks = stress_peaks(pieces, piece[order], alike[order], sections, ratio)

    unsort = np.argsort(order)
    peaks = {name: (values[unsort], t[unsort]) for name, (values, t) in sorted_peaks.items()}
    return with_positions(peaks, pieces.start[piece], pieces.length[piece])


def _first_alike(sections: Sections) -> Index:
    """Return, for each layer, the first layer that is stressed just as it is."""
    layers = sections.layers
    # A layer of a built-up section is like no other.
    keys = [np.where(sections.built_up[sections.section_of_layer], np.arange(len(layers)), -1)]
    keys += [word_numbers(layers.words(name)) for name in ("shape", "section")]
    numeric = layers.columns.keys() & {*DIMENSIONS, *PROPERTIES, *_OF_A_PROFILE, *_ELASTIC}
    numbers = [np.nan_to_num(layers[name], nan=-1) for name in sorted(numeric)]
    alike, first = groups_by(*keys, *numbers)
    return first[alike.of]


def _magnitudes(stations: Stations) -> dict[str, Array]:
    """Return the results that follow from the forces with no stress field."""
    axial, moment, side_moment, shear, side_shear, torque = stations.rows.forces.T
    segments = stations.sections.table
    rigidity = (segments["shear_modulus"] * segments["torsion_constant"])[stations.segment]
    return {
        "max_moment": np.hypot(moment, side_moment),
        "max_main_moment": np.abs(moment),
        "max_side_moment": np.abs(side_moment),
        "max_shear_force": np.hypot(shear, side_shear),
        "max_main_shear": np.abs(shear),
        "max_side_shear": np.abs(side_shear),
        "max_axial_force": np.abs(axial),
        "max_tension": np.maximum(axial, 0),
        "max_compression": np.maximum(0 - axial, 0),  # -axial would turn 0 into −0
        "max_torque": np.abs(torque),
        **_cycles(stations.rows),
        "twist_rate": times(np.abs(torque), 1 / rigidity),
    }


def _cycles(rows: Rows) -> dict[str, Array]:
    """Return the means and the amplitudes. A combination that was typed as such is steady."""
    axial = np.abs(rows.forces[:, AXIAL])
    torque = np.abs(rows.forces[:, TORQUE])
    steady = np.array([axial, 0 * axial, torque, 0 * torque])
    return dict(zip(CYCLES, first_known(rows.cycles.T, steady), strict=True))
