# From the data sheet, for the tests that every part shares; see docs/adding-a-sensor.md.
first_frame: "2048 x 1536, 10 bits, GRBG, 12.01 fps"
shutter: rolling
peak_snr_db: 43
dynamic_range_db: 61
responsivity: {colour: 1.0}
row_correction_off: [0x1E, 0xC000]
