"""Find the loads behind a diagram of shear, moment or deflection."""
