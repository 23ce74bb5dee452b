# From the data sheet, for the tests that every part shares; see docs/adding-a-sensor.md.
first_frame: "1600 x 1200, 10 bits, GRBG, 15.00 fps"
shutter: rolling
peak_snr_db: 42.3
dynamic_range_db: 71.5
responsivity: {colour: 1.0}
row_correction_off: [0x30, 0x002A]
