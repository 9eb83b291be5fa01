"""The kinds of quantity, each with its SI unit and the units that people read it in."""

from dataclasses import dataclass
from typing import Literal

UnitSystem = Literal["metric", "us"]
Powers = tuple[float, ...]  # of metre, kilogram, second, kelvin and radian
_BASE_UNITS = ("m", "kg", "s", "K", "rad")
_RADIAN = _BASE_UNITS.index("rad")

GRAVITY = 9.80665  # standard gravity, in m/s²


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity. Two may share their powers, as a moment and an energy do."""

    noun: str  # what messages call it
    powers: Powers
    si: str  # the unit that it is calculated in
    metric: str  # the units that it is shown in
    us: str
    example: str = ""

    def unit(self, system: UnitSystem) -> str:
        """Return the unit that it is shown in."""
        return self.metric if system == "metric" else self.us

    def matches(self, other: "Dimension") -> bool:
        """Return whether a formula may add or compare the two.

        In a formula a radian is a plain number, as in T·ω.
        """
        return self.powers[:_RADIAN] == other.powers[:_RADIAN]


NUMBER = Dimension("a plain number", (0, 0, 0, 0, 0), "", "", "", "2")
ANGLE = Dimension("an angle", (0, 0, 0, 0, 1), "rad", "deg", "deg", "20 deg")
LENGTH = Dimension("a length", (1, 0, 0, 0, 0), "m", "mm", "in", "40 mm")
AREA = Dimension("an area", (2, 0, 0, 0, 0), "m^2", "mm^2", "in^2", "28.5 cm^2")
VOLUME = Dimension("a length cubed", (3, 0, 0, 0, 0), "m^3", "cm^3", "in^3", "194 cm^3")
SECOND_MOMENT = Dimension(
    "a length to the fourth", (4, 0, 0, 0, 0), "m^4", "cm^4", "in^4", "1943 cm^4"
)
WARPING = Dimension("a length to the sixth", (6, 0, 0, 0, 0), "m^6", "cm^6", "in^6", "12990 cm^6")
MASS = Dimension("a mass", (0, 1, 0, 0, 0), "kg", "kg", "lb", "20 kg")
DENSITY = Dimension("a density", (-3, 1, 0, 0, 0), "kg/m^3", "kg/m^3", "lb/ft^3", "7850 kg/m^3")
FORCE = Dimension("a force", (1, 1, -2, 0, 0), "N", "kN", "kip", "5 kN")
LINE_LOAD = Dimension("a force per length", (0, 1, -2, 0, 0), "N/m", "kN/m", "kip/ft", "3 kN/m")
STIFFNESS = Dimension("a force per length", (0, 1, -2, 0, 0), "N/m", "N/mm", "lbf/in", "900 N/mm")
MOMENT = Dimension("a moment", (2, 1, -2, 0, 0), "N*m", "kN*m", "kip*ft", "430 N*m")
TORQUE_PER_LENGTH = Dimension(
    "a torque per length", (1, 1, -2, 0, 0), "N*m/m", "N*m/m", "lbf*in/in", "100 N*m/m"
)
RIGIDITY = Dimension(
    "a force times an area", (3, 1, -2, 0, 0), "N*m^2", "kN*m^2", "kip*in^2", "800 kN*m^2"
)
ENERGY = Dimension("an energy", (2, 1, -2, 0, 0), "J", "J", "ft*lbf", "15 J")
ROTATIONAL_STIFFNESS = Dimension(
    "a moment per angle", (2, 1, -2, 0, -1), "N*m/rad", "kN*m/rad", "kip*ft/rad", "500 kN*m/rad"
)
STRESS = Dimension("a stress or pressure", (-1, 1, -2, 0, 0), "Pa", "MPa", "ksi", "250 MPa")
ENERGY_DENSITY = Dimension(
    "an energy per volume", (-1, 1, -2, 0, 0), "J/m^3", "kJ/m^3", "psi", "150 kJ/m^3"
)
POWER = Dimension("a power", (2, 1, -3, 0, 0), "W", "kW", "hp", "15 kW")
SPEED = Dimension("a speed of rotation", (0, 0, -1, 0, 1), "rad/s", "rpm", "rpm", "1450 rpm")
TWIST_RATE = Dimension(
    "an angle per length", (-1, 0, 0, 0, 1), "rad/m", "deg/m", "deg/ft", "0.25 deg/m"
)
TEMPERATURE = Dimension("a temperature difference", (0, 0, 0, 1, 0), "K", "K", "delta_degF", "40 K")
EXPANSION = Dimension(
    "a strain per degree", (0, 0, 0, -1, 0), "1/K", "1/K", "1/delta_degF", "12e-6 1/K"
)

_NAMED = [value for value in globals().values() if isinstance(value, Dimension)]
# Where two share their powers (a moment and an energy), the one defined first stands for both.
_BY_POWERS = {dimension.powers: dimension for dimension in reversed(_NAMED)}


def dimension_of(powers: Powers) -> Dimension:
    """Return the named dimension with these powers, or else one that is shown in SI base units."""
    powers = tuple(round(power, 9) + 0 for power in powers)  # adding 0 makes 0.0 of -0.0
    if powers in _BY_POWERS:
        return _BY_POWERS[powers]
    terms = zip(_BASE_UNITS, powers, strict=True)
    unit = "*".join(base if power == 1 else f"{base}^{power:g}" for base, power in terms if power)
    return Dimension(f"a quantity in {unit}", powers, unit, unit, unit, f"1 {unit}")
