"""The symbols that engineers write for the names in a formula."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from markupsafe import Markup

from verify.report.html.markup import tag

_CUSTOMARY = {
    # Materials
    "youngs_modulus": "E",
    "shear_modulus": "G",
    "poisson_ratio": "ν",
    "density": "ρ",
    "yield_strength": "σ_y",
    "ultimate_strength": "σ_u",
    "compressive_strength": "σ_uc",
    "shear_strength": "τ_s",
    # Allowables and factors
    "allowable_stress": "σ_adm",
    "allowable_compression": "σ_c,adm",
    "allowable_shear": "τ_adm",
    "safety_factor": "n",
    "energy_safety_factor": "n_u",
    "efficiency": "η",
    "joint_efficiency": "η_j",
    # Stresses
    "tensile_stress": "σ_t",
    "compressive_stress": "σ_c",
    "normal_stress": "σ",
    "shear_stress": "τ",
    "von_mises": "σ_vM",
    "tresca": "σ_Tr",
    "energy_density": "u",
    "hoop_stress": "σ_θ",
    "joint_shear_stress": "τ_j",
    "allowable_joint_shear": "τ_j,adm",
    # Sections
    "area": "A",
    "second_moment": "I",
    "section_modulus": "Z",
    "torsion_constant": "J",
    "outside_size": "d",
    "wall_thickness": "t",
    # Forces and movements
    "max_moment": "M_max",
    "max_shear_force": "V_max",
    "max_torque": "T_max",
    "max_compression": "P",
    "max_deflection": "δ",
    "span_length": "L",
    "deflection_length": "δ_adm",
    "twist": "φ",
    "twist_angle": "φ_adm",
    "twist_rate": "θ",
    "twist_per_length": "θ_adm",
    # Columns
    "slenderness": "λ",
    "euler_load": "P_E",
    "crushing_load": "P_c",
    "rankine_load": "P_R",
    "johnson_load": "P_J",
    "straight_line_load": "P_SL",
    "secant_load": "P_sec",
    "rankine_constant": "a",
    # Springs
    "mean_diameter": "D",
    "spring_index": "C",
    "free_length": "L_0",
    "solid_length": "L_s",
    "wahl_stress": "τ_W",
    "coil_bending_stress": "σ_b",
    # Profiles
    "height": "h",
    "width": "b",
    "flange_thickness": "t_f",
    "web_thickness": "t_w",
    "root_radius": "r",
    "side_second_moment": "I_side",
    "side_section_modulus": "Z_side",
    "warping_constant": "I_w",
    "plastic_modulus": "Z_pl",
    "side_plastic_modulus": "Z_pl,side",
    # Members that bend about two axes, and their buckling
    "max_main_moment": "M",
    "max_side_moment": "M_side",
    "max_main_shear": "V",
    "max_side_shear": "V_side",
    "max_tension": "N_t",
    "main_slenderness": "λ_main",
    "side_slenderness": "λ_side",
    "unbraced_length": "L_b",
    "moment_gradient_factor": "C",
    "strong_axis_moment": "M_strong",
    "strong_axis_modulus": "Z_strong",
    "weak_second_moment": "I_weak",
    "least_torsion_constant": "J",
    "least_warping_constant": "I_w",
    "member_compression": "P",
    "top_face_height": "z_g",
    "wagner_offset": "z_j",
    "tube_slenderness": "λ_wall",
    "outstand_slenderness": "λ_wall",
    "web_slenderness": "λ_wall",
    "flange_slenderness": "λ_wall",
    # Shells
    "pressure": "p",
    "net_external_pressure": "p_ext",
    "collapse_pressure": "p_cr",
}
_BAR = "\N{OVERLINE}"


def _greek_letters() -> dict[str, str]:
    """Return the Greek letters by name: "gamma" is γ, and "Gamma" is Γ."""
    letters = [chr(code) for code in range(ord("α"), ord("ω") + 1)]
    small = {unicodedata.name(letter).split()[-1].lower(): letter for letter in letters}
    small["lambda"] = "λ"  # Unicode spells it "lamda"
    capital = {name.capitalize(): letter.upper() for name, letter in small.items()}
    return small | capital


_GREEK = _greek_letters()


def symbols_of(names: Iterable[str]) -> dict[str, Markup]:
    """Return the MathML symbol of each name in one check.

    Two names that would share a symbol are both written out.
    """
    short_forms = {name: _short_form(name) for name in names}
    uses = Counter(short_forms.values())
    symbols = {}
    for name, short_form in short_forms.items():
        if short_form and uses[short_form] == 1:
            symbols[name] = _symbol(short_form)
        else:
            symbols[name] = tag("mi", name, mathvariant="normal")
    return symbols


def _short_form(name: str) -> str | None:
    """Return a name as a letter with any subscript, such as "σ_y", or None if it has no symbol.

    A code's own gamma_m0 or lambda_bar_y reads as one.
    """
    if name in _CUSTOMARY:
        return _CUSTOMARY[name]
    first_word, *subscripts = name.split("_")
    letter = _GREEK.get(first_word, first_word)
    if len(letter) > 1:
        return None
    if subscripts and subscripts[0] == "bar":
        letter += _BAR
        subscripts = subscripts[1:]
    return f"{letter}_{','.join(subscripts)}" if subscripts else letter


def _symbol(short_form: str) -> Markup:
    letter, _, subscript = short_form.partition("_")
    base = tag("mi", letter.removesuffix(_BAR))
    if letter.endswith(_BAR):
        base = tag("mover", base, tag("mtext", _BAR))
    return tag("msub", base, tag("mtext", subscript)) if subscript else base
