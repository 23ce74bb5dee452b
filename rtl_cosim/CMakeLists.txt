# Co-simulation.
