"""The built-in names that a user's code may not define.

They are those of the first release, and the list never grows. A field or a result that came later
gives way to a code's own parameter or step of the same name, so that adding one breaks no code.
"""

_NAMES = """
    active_coils angle area arrangement axial_energy_share axial_force bare_shoulder
    bending_energy_share bending_moment buckling_factor closed closed_ends coil_bending_stress
    collapse_pressure compressive_strength compressive_stress corrosion_allowance critical_speed
    crushing_load dead_axial_force dead_bending_moment dead_factor dead_force dead_load
    dead_shear_force dead_side_moment dead_torque dead_udl deflection density description diameter
    diameter_change drop_height eccentricity effective_length_factor elongation ends energy_density
    euler_load external_pressure flange_thickness force force_at free_length from_catalogue height
    hoop_stress hot_finished id impact_energy impact_factor in_plane_shear indeterminacy initial_bow
    inner_diameter inner_ratio isotropic joint_efficiency joint_shear_stress kind length
    live_axial_force live_bending_moment live_factor live_force live_load live_shear_force
    live_side_moment live_torque live_udl load longitudinal_stress main_slenderness mass material
    max_axial_force max_compression max_deflection max_deflection_at max_main_moment max_main_shear
    max_moment max_moment_at max_shear_force max_side_moment max_side_shear max_slope max_tension
    max_torque mean_diameter net_external_pressure neutral_axis_angle normal_stress on_bearings
    outer_diameter outside_size overhang plane_angle plane_normal_stress plane_shear_stress
    plastic_modulus poisson_ratio power preload pressure principal_1 principal_2 principal_3
    principal_angle prismatic product_moment radial_stress root_radius secant_load second_moment
    section section_modulus self_weight shape shear_area shear_deformation shear_energy_share
    shear_flow shear_force shear_modulus shear_strength shear_stress side_moment
    side_plastic_modulus side_second_moment side_section_modulus side_shear_area side_slenderness
    sigma_x sigma_y sigma_z slenderness solid_length solved_for_bending span_length speed
    spring_index stiffness strain_energy supports tau_xy tau_yz tau_zx temperature_change
    tensile_stress thermal_expansion thickness torque torsion_constant torsion_modulus total_coils
    tresca twist twist_rate udl ultimate_strength volume_change volumetric_strain von_mises
    wahl_factor wahl_stress wall_bending_ratio wall_thickness warping_constant weak_length
    web_thickness width wire_diameter yield_strength youngs_modulus
"""
RESERVED = frozenset(_NAMES.split())
