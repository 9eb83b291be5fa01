"""A part for every kind of figure and every status, and a way to read the page that they make."""

import lxml.html
from parts import BEAM, COLUMN, CYLINDER, SHAFT, SPRING, STEEL, changed, supports

import verify

PLAIN = changed(BEAM, width=None, height=None)
PLATES = {"width": "100 mm", "height": "160 mm", "flange_thickness": "12 mm", "web_thickness": "8 mm"}
COIL = {"wire_diameter": "5 mm", "mean_diameter": "40 mm"}
GALLERY = {
    "<b>": BEAM | {"description": "<script>alert(1)</script> & $x$", "force": "90 kN", "force_at": "1 m"},
    "=1+1": changed(BEAM, youngs_modulus=None, shear_modulus=None),
    "invalid": BEAM | {"width": "40 kN", "<i>": [1, {"<u>": 2}]},
    "no kind": {"kind": "<gear>"},
    "busy": PLAIN
    | {
        "section": "IPE 300",
        "length": "12 m",
        "udl": None,
        "supports": [
            *supports(("fixed", 0), ("hinge", 3), ("guided", 12)),
            {"type": "roller", "at": "5 m", "settlement": "5 mm"},
            {"type": "spring", "at": "9 m", "stiffness": "9 kN/mm"},
        ],
        "loads": [
            {"udl": "-4 kN/m", "end_udl": "9 kN/m", "start": "1 m", "end": "7 m"},
            {"at": "4 m", "moment": "12 kN*m"},
            {"at": "8 m", "force": "-6 kN", "axial_force": "20 kN"},
            *({"at": f"{10 + n / 10} m", "force": f"{n + 1.5} kN"} for n in range(5)),
        ],
        "probes": ["6 m"],
    },
    "gears": changed(SHAFT, torque=None, diameter=None, length=None)
    | {
        "segments": [{"length": f"{a} mm", "diameter": f"{d} mm"} for a, d in ((60, 35), (240, 50), (100, 35))],
        "supports": supports(("pin", 0.02), ("roller", 0.32)),
        "loads": [
            {"at": "120 mm", "torque": "300 N*m", "gear_diameter": "200 mm"},
            {"at": "400 mm", "torque": "-300 N*m", "pulley_diameter": "250 mm", "tension_ratio": 3, "angle": "30 deg"},
        ],
    },
    "tapered": changed(BEAM, length=None, supports="cantilever", force="10 kN")
    | {
        "segments": [
            {"length": "2 m", "height": "300 mm", "end_height": "100 mm"},
            {"length": "1 m", "height": "100 mm"},
        ]
    },
    "layered": PLAIN
    | {
        "layers": [
            {"section": "IPE 200"},
            {"width": "150 mm", "height": "20 mm", "y": "110 mm", "material": "6061-T6"},
            {"diameter": "10 mm", "y": "110 mm", "z": "50 mm", "hole": True},
        ]
    },
    "filled": changed(SHAFT, diameter=None)
    | {"layers": [{"diameter": "30 mm", "material": "6061-T6"}, {"diameter": "50 mm", "inner_diameter": "30 mm"}]},
    **{name: PLAIN | {"section": name} for name in ("UPN 200", "RHS 200x100x8", "CHS 168.3x5")},
    **{name: PLAIN | PLATES | {"section": name} for name in ("i", "t", "channel")},
    "angle": BEAM | {"section": "angle", "wall_thickness": "12 mm"},
    "triangle": BEAM | {"section": "triangle"},
    "semicircle": PLAIN | {"section": "semicircle", "diameter": "200 mm"},
    "trapezoid": BEAM | {"top_width": "30 mm"},
    "spread along": changed(SHAFT, torque=None, length="2 m", supports="cantilever")
    | {"loads": [{"axial_udl": "3 kN/m"}, {"torque_per_length": "-100 N*m/m", "start": "1 m"}]},
    "custom": PLAIN | {"section": "custom", "second_moment": "2000 cm^4", "section_modulus": "200 cm^3"},
    "known forces": SHAFT | {"bending_moment": "200 N*m", "shear_force": "2 kN", "axial_force": "-9 kN"},
    "no length": changed(SHAFT, length=None, bending_moment="200 N*m"),
    "strut": BEAM | {"axial_force": "-300 kN"},
    "dropped": {"kind": "bar", **STEEL, "diameter": "20 mm", "length": "2 m", "impact_energy": "5 J"},
    "column": COLUMN | {"column_formula": "johnson", "ends": "fixed-fixed"},
    "bowed": COLUMN | {"eccentricity": "5 mm", "ends": "fixed-free", "load": "60 kN"},
    "spring": SPRING | {"free_length": "120 mm", "preload": "100 N"},
    "wound": changed(SPRING, load=None, torque="2 N*m", youngs_modulus="200 GPa", allowable_stress="900 MPa"),
    "set": {"kind": "spring_set", **STEEL, "arrangement": "parallel", "load": "200 N"}
    | {"springs": [COIL | {"active_coils": count} for count in (6, 10)]},
    "cylinder": CYLINDER,
    "sphere": CYLINDER | {"kind": "sphere", "wall_thickness": "200 mm", "external_pressure": "9 MPa"},
    "stress": {"kind": "stress", **STEEL, "sigma_x": "80 MPa", "sigma_y": "-20 MPa", "tau_xy": "30 MPa"}
    | {"plane_angle": "40 deg"},
    "hydrostatic": {"kind": "stress", **STEEL, **dict.fromkeys(("sigma_x", "sigma_y", "sigma_z"), "-50 MPa")},
    "sized": SHAFT | {"diameter": "?"},
    "from catalogue": PLAIN | {"section": "IPE ?"},
}


def gallery():
    return verify.size_all([changed(part, id=name) for name, part in GALLERY.items()], round_to="R20")


def page_of(audit, folder, **options):
    audit.write(folder / "report.html", **options)
    return lxml.html.fromstring((folder / "report.html").read_text("utf-8"))


def sheet_of(part, code="basic", units="metric"):
    return lxml.html.fromstring(verify.check(part, code).to_html(units=units))


def words(element):
    return " ".join(" ".join(element.itertext()).split())
