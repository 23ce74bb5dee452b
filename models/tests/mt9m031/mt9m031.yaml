# From the data sheet, for the tests that every part shares; see docs/adding-a-sensor.md.
first_frame: "1280 x 964, 12 bits, GRBG, 45.45 fps"
shutter: global
peak_snr_db: 40
dynamic_range_db: 61.3
responsivity: {mono: 8.5}
row_correction_off: [0x3044, 0x0004]
