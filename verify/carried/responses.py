"""How each part responds alone: to its own loads, to a load where it carries, and to a sag."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isnan

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.dispatch import Outcome, analyse
from verify.analyse.member.solver.solved import Solved
from verify.arrays import ROUNDING, Array, Groups, Index
from verify.carried.links import Held, Link, Links
from verify.carried.trials import ACROSS, BARE, COLD, LOADED, SUNK, Trials, lengths_of, trials_of
from verify.judge.ledger import Ledger
from verify.messages import quoted
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.units.dimensions import LENGTH
from verify.units.display import show

# A difference of two solutions that is this small a share of them is only their rounding error.
NOISE = 1e-9
# The columns of a response to a part's own loads: one for the loads that take no factor, one for
# the dead loads, and from there on one for each group of live loads.
UNFACTORED, DEAD_LOAD, FIRST_LIVE = range(3)


@dataclass(frozen=True)
class Response:
    """One part, on rigid supports. What depends on a stiffness that is not known is NaN.

    Its rows are the reactions of the links under it, then its sinking at the links upon it.
    """

    to_own_loads: Array
    to_links: Array  # to a unit load at each link upon it, then to a unit sag of each under it
    group_count: int  # of its live loads across it, which come first among the live columns
    is_redundant: bool  # a sag bends it
    has_stiffness: bool  # so its deflection is known
    is_bent: bool  # by its own loads
    is_anchored: bool  # two supports hold it along its axis
    is_compressed: bool
    heat_matters: bool  # its temperature_change loads a link or moves one
    pushes: list[Link]  # the links under it that take a side force or a thrust
    sways: list[Link]  # the links upon it that move sideways
    shifts: list[Link]  # those that move along its axis


def responses_of(ledger: Ledger, held: Held, links: Links) -> dict[int, Response]:
    """Return the response of each part that has one. The others' errors go into the ledger."""
    if not len(held.parts):
        return {}
    # With a dead_factor, a part that has no load of its own is no fault.
    marks = {"dead_factor": np.ones(len(held.parts))}
    if ledger.only_answers:
        marks[ONLY_ANSWERS] = marks["dead_factor"]
    batch = replace(held.batch, parts=held.batch.parts.having(**marks))
    if batch.kind == "column":  # whose load may all come from above
        nothing = np.where(batch.parts.given("load", "dead_load", "live_load"), np.nan, 0.0)
        batch = replace(batch, parts=batch.parts.having(load=np.fmax(batch.parts["load"], nothing)))

    whole = analyse(batch, ledger.library)
    refused = _enter_errors(ledger, whole, held.parts)
    if whole.analysis and not refused:
        refused = _refuse_places(ledger, held, links, lengths_of(whole.analysis))
    if not refused:
        assert whole.analysis
        under = [links.under[part] for part in held.parts.tolist()]
        upon = [links.upon[part] for part in held.parts.tolist()]
        trials = trials_of(batch, whole.analysis, under, upon)
        tried = analyse(_straight(trials).batch, ledger.library)
        refused = _enter_errors(ledger, tried, held.parts[trials.part])
        if tried.analysis and not refused:
            readings = _Readings(trials, whole.analysis, tried.analysis)
            responses = map(readings.response, range(len(batch)), under, upon)
            return dict(zip(held.parts.tolist(), responses, strict=True))
    return responses_of(ledger, held.only(~np.isin(held.parts, refused)), links)


def without_rounding(values: Array, scale: Array | float) -> Array:
    """Return zero for what is only the rounding error of solutions the size of `scale`."""
    return np.where(np.abs(values) <= NOISE * scale, 0.0, values)


def _straight(trials: Trials) -> Trials:
    """Return the trials without a column's bow and eccentricity: it gives by its shortening."""
    parts = trials.batch.parts
    if trials.batch.kind != "column":
        return trials
    zero = np.zeros(len(parts))
    straight = parts.having(eccentricity=zero, initial_bow=zero)
    return replace(trials, batch=replace(trials.batch, parts=straight))


def _enter_errors(ledger: Ledger, outcome: Outcome, parts: Index) -> list[int]:
    """Enter the errors of an analysis, and return the parts that it refused."""
    refused = []
    for finding, rows in outcome.findings:
        if finding.level == "error":
            ledger.add_finding(finding, parts[rows])
            refused += parts[rows].tolist()
    return refused


def _refuse_places(ledger: Ledger, held: Held, links: Links, lengths: Array) -> list[int]:
    """Refuse each link that is off its carrier, and return those carriers."""
    carriers = []
    for carrier, length in zip(held.parts.tolist(), lengths.tolist(), strict=True):
        for link, fix in _places_off(links.upon[carrier], length, held.batch.kind == "column"):
            name = quoted(ledger.ids[carrier])
            text = f"on_at is {show(link.at, LENGTH, digits=4)}, but {name} {fix}"
            ledger.add_messages(link.part, [link.message(ledger, "error", text, "on_at")])
            carriers.append(carrier)
    return carriers


def _places_off(links: list[Link], length: float, is_column: bool) -> Iterator[tuple[Link, str]]:
    shown = show(length, LENGTH, digits=4)
    slack = ROUNDING * length
    for link in links:
        if is_column and not isnan(link.at) and abs(link.at - length) > slack:
            yield link, f"is a column, which carries only at its top, {shown}. Remove on_at."
        if not is_column and not -slack <= link.at <= length + slack:
            yield link, f"is {shown} long. Give a place from 0 to that."


class _Readings:
    """The reactions and the movements that a batch's trials gave."""

    def __init__(self, trials: Trials, whole: Analysis, tried: Analysis) -> None:
        self._trials = trials
        self._whole = whole
        self._tried = tried
        self._lengths = lengths_of(whole)
        self._copies = Groups(trials.part, len(self._lengths))
        self._solved = tried.find(Solved)
        if self._solved:
            supports = self._solved.supports
            assert supports.table.entry is not None
            self._entries = supports.table.entry[~supports.hinge]  # of the rows of reactions
            self._axial_holds = Groups(supports.part, len(trials.part)).count(supports.holds_axial)
            self._rows = {
                name: Groups(tried.tables[name].part, len(trials.part))
                for name in ("reactions", "probes")
            }

    def response(self, part: int, under: list[Link], upon: list[Link]) -> Response:
        """Return the response of one part of the batch."""
        copies = slice(self._copies.first[part], self._copies.last[part] + 1)
        if not self._solved:
            return self._of_column(copies, upon)
        cause = self._trials.cause[copies]
        is_redundant = bool(self._whole.results["indeterminacy"][part] > 0)

        reactions = self._rows_of("reactions", copies)
        entries = self._entries[reactions[:, 0]].tolist()
        at_links = reactions[[entries.index(link.entry) for link in under]]
        table = self._tried.tables["reactions"]
        force_scale = np.nan_to_num(np.abs(table["force"][reactions])).max(axis=0, initial=0)
        force = self._effects(table["force"][at_links], force_scale, copies)
        if not is_redundant:
            force[:, cause == SUNK] = 0

        probes = self._tried.tables["probes"]
        places = self._rows_of("probes", copies)
        movement_scale = np.nan_to_num(self._tried.results["max_deflection"][copies])
        sinking = self._effects(-probes["deflection"][places], movement_scale, copies)
        effects = np.concatenate([force, sinking])
        return Response(
            to_own_loads=effects[:, (cause < LOADED) & (cause != COLD)],
            to_links=effects[:, cause >= LOADED],
            group_count=int((cause == ACROSS).sum()),
            is_redundant=is_redundant,
            has_stiffness=not np.isnan(self._tried.results["max_deflection"][copies]).any(),
            is_bent=bool(self._whole.results["solved_for_bending"][part]),
            is_anchored=bool(self._axial_holds[copies.start] > 1),
            is_compressed=bool((self._tried.results["max_compression"][copies] > 0).any()),
            heat_matters=bool(np.nan_to_num(effects[:, cause == COLD]).any()),
            pushes=_any_of(under, table, ("side_force", "axial_force"), at_links, force_scale),
            sways=_any_of(upon, probes, ("side_deflection",), places, movement_scale),
            shifts=_any_of(upon, probes, ("displacement",), places, movement_scale),
        )

    def _of_column(self, copies: slice, upon: list[Link]) -> Response:
        cause = self._trials.cause[copies]
        shortening = -self._tried.results["elongation"][copies]
        sinking = np.tile(shortening, (len(upon), 1))
        effects = self._effects(sinking, np.nan_to_num(np.abs(shortening)), copies)
        return Response(
            to_own_loads=effects[:, cause < LOADED],
            to_links=effects[:, cause == LOADED],
            group_count=0,
            is_redundant=False,
            has_stiffness=not np.isnan(shortening).any(),
            is_bent=False,
            is_anchored=False,
            is_compressed=False,  # its shortening does not grow as it nears buckling
            heat_matters=False,
            pushes=[],
            sways=[],
            shifts=[],
        )

    def _rows_of(self, table: str, copies: slice) -> Index:
        """Return the rows of a table that belong to one part's copies, by (entry, copy)."""
        rows = self._rows[table]
        return rows.first[copies] + np.arange(rows.counts[copies.start])[:, None]

    def _effects(self, values: Array, scale: Array, copies: slice) -> Array:
        """Return what a unit of each cause adds to the first copy, which has none of them."""
        is_bare = self._trials.cause[copies] == BARE
        added = np.where(is_bare, values, values - values[:, :1])
        return without_rounding(added, np.maximum(scale, scale[0])) / self._trials.size[copies]


def _any_of(
    links: list[Link], table: Table, names: tuple[str, ...], rows: Index, scale: Array
) -> list[Link]:
    """Return the links at which any copy has one of these results, or may have."""
    values = np.array([without_rounding(table[name][rows], scale) for name in names])
    has_any = (values != 0).any(axis=(0, 2))
    return [link for link, has_one in zip(links, has_any, strict=True) if has_one]
