"""Trial analyses of one member, which find its stiffness and test its diagram."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.dispatch import analyse
from verify.analyse.member.model.segments import segments_of
from verify.analyse.member.model.supports import supports_of
from verify.arrays import Array
from verify.diagram.statics import FoundLoad, Holds
from verify.diagram.stretches import CURVES, Diagram, DiagramError
from verify.specify.batch import ONLY_ANSWERS, Batch, Table, tabulate
from verify.specify.findings import Finding, Findings, Refused
from verify.specify.materials import Library
from verify.specify.parts.part import Model
from verify.specify.reading import Values
from verify.units.dimensions import LENGTH
from verify.units.display import show

# A diagram's numbers are often rounded to three digits. This is a share of its peak.
_TOLERANCE = 0.01
# Where a stretch is compared. Six points fix a polynomial of the fifth degree.
_SHARES = np.linspace(0.01, 0.99, 7)


class TrialRefused(Exception):
    """The member is impossible for reasons other than its diagram."""

    def __init__(self, errors: list[Finding]) -> None:
        self.errors = errors


@dataclass(frozen=True)
class Trial:
    """One member without its diagram."""

    values: Values
    model: type[Model]
    library: Library

    def layout(self) -> tuple[float, Holds]:
        """Return the member's length, and where its supports hold it."""
        batch = self._batch()
        findings = Findings()
        try:
            with np.errstate(all="ignore"):
                _, length = segments_of(batch, findings)
                lacks_length = np.isnan(length) & ~batch.has("segments")
                findings.require(batch.parts, "length", "A diagram needs it.", where=lacks_length)
                findings.stop_if_refused()
                supports = supports_of(batch, length, findings)
            findings.stop_if_refused()
        except Refused:
            raise TrialRefused(findings.errors) from None
        holds = Holds(
            force=supports.at[supports.stiffness > 0].tolist(),
            couple=supports.at[supports.rotational_stiffness > 0].tolist(),
        )
        return float(length[0]), holds

    def rigidity(self, length: float) -> float:
        """Return EI, from the slope L/EI that a unit couple gives to a cantilever's tip."""
        loads = [{"at": length, "moment": 1.0}]
        probes = self._probes(np.array([length]), supports="cantilever", loads=loads)
        rigidity = length / float(probes["slope"][0])
        if not np.isfinite(rigidity):
            raise DiagramError(
                "A diagram of deflection needs the stiffness. Give EI, or a section and a material."
            )
        return rigidity

    def refuse_mismatch(self, diagram: Diagram, loads: list[FoundLoad]) -> None:
        """Raise a `DiagramError` unless the loads, on the member's supports, give the diagram."""
        places = [start + _SHARES * (end - start) for start, end, _ in diagram.stretches]
        pairs = zip(diagram.stretches, places, strict=True)
        typed = np.concatenate([stretch.polynomial(at) for stretch, at in pairs])
        at = np.concatenate(places)
        found = self._probes(at, loads=loads)[diagram.curve]
        if np.isnan(found).any():
            raise DiagramError(
                "The diagram cannot be compared with the supports without the stiffness. "
                "Give EI, or a section and a material."
            )
        difference = np.abs(found - typed)
        if difference.max() > _TOLERANCE * np.abs(typed).max():
            worst = difference.argmax()
            raise DiagramError(_forbidden(diagram.curve, at[worst], typed[worst], found[worst]))

    def _probes(self, at: Array, **changes: object) -> Table:
        batch = self._batch(probes=[{"at": place} for place in at.tolist()], **changes)
        outcome = analyse(batch, self.library)
        if not outcome.analysis:
            raise TrialRefused([finding for finding, _ in outcome.findings])
        return outcome.analysis.tables["probes"]

    def _batch(self, **changes: object) -> Batch:
        batch = tabulate(self.values["kind"], self.model, [self.values | changes])
        return replace(batch, parts=batch.parts.having(**{ONLY_ANSWERS: np.ones(1)}))


def _forbidden(curve: str, at: float, typed: float, found: float) -> str:
    dimension = CURVES[curve].dimension
    text = (
        f"The supports forbid this diagram. At x = {show(at, LENGTH)} its {curve} is "
        f"{show(typed, dimension)}, but its loads give {show(found, dimension)} on these supports. "
        "Correct the diagram or the supports."
    )
    if curve == "shear_force":
        text += " If a couple acts, give the moment, since a shear diagram cannot show one."
    return text
