"""What a shaft's stations say of fatigue.

That is their notch factors, and the amplitudes and means of their moments and torques.
"""

import re
from collections.abc import Sequence

from verify.read.naming.section_forces import CYCLING_ROLES, ForceColumn
from verify.read.rows import Row
from verify.read.vocabulary import Meaning, Vocabulary, keys_of

_FATIGUE_FACTORS = {"kf": "bending_notch_factor", "kfs": "torsion_notch_factor"}
# A theoretical factor is never below the one in fatigue, so it may stand for it.
_THEORETICAL_FACTORS = {"kt": "kf", "kts": "kfs"}
_NOTCH_GEOMETRY = re.compile(
    r"(?:notch|fillet|groove)radius|radiusofstressconcentration\w*|notchsensitivity"
)
NOT_COVERED = (
    "changes no check, since the code does not cover stress concentration. The code fatigue does."
)


def judges_fatigue(vocabulary: Vocabulary) -> bool:
    """Return whether some code of the run takes notch factors."""
    return "bending_notch_factor" in vocabulary.kinds["shaft"].fields


def is_of_a_notch(name: str) -> bool:
    """Return whether a name is that of a notch's factor, its radius or its sensitivity."""
    letters = keys_of(name).letters
    is_a_factor = letters in _FATIGUE_FACTORS or letters in _THEORETICAL_FACTORS
    return is_a_factor or _NOTCH_GEOMETRY.fullmatch(letters) is not None


def factor_named(name: str, names: Sequence[str]) -> str | None:
    """Return the field that "Kf" or "Kt" gives, among columns or labels with these `names`.

    Beside "Kf", "Kt" gives none.
    """
    letters = keys_of(name).letters
    for field in _FATIGUE_FACTORS.values():
        if keys_of(field).letters == letters:
            return field
    in_fatigue = _THEORETICAL_FACTORS.get(letters)
    if not in_fatigue:
        return _FATIGUE_FACTORS.get(letters)
    if any(keys_of(other).letters == in_fatigue for other in names):
        return None
    return _FATIGUE_FACTORS[in_fatigue]


def notch_factor(name: str, names: Sequence[str], vocabulary: Vocabulary) -> Meaning | None:
    """Return that field as a parameter of the whole part, or None if no code of the run has it."""
    return vocabulary.kinds["shaft"].fields.get(factor_named(name, names) or "")


def note_cycling(
    row: Row, columns: Sequence[ForceColumn], torque_alternates: bool, vocabulary: Vocabulary
) -> None:
    """Tell a part how its amplitudes and means are taken, if these columns give any."""
    if any(column.role in CYCLING_ROLES for column in columns):
        say_peaks_are_used(row, torque_alternates, vocabulary)


def say_peaks_are_used(row: Row, torque_alternates: bool, vocabulary: Vocabulary) -> None:
    """Note that a part's forces are peaks. An alternating torque stops a pass in fatigue."""
    row.note("Each moment and torque is taken at its peak: its amplitude plus its mean.")
    if torque_alternates and judges_fatigue(vocabulary):
        row.doubt("Its torque alternates, and the check of fatigue takes a torque as steady.")
