# From the data sheet, for the tests that every part shares; see docs/adding-a-sensor.md.
first_frame: "1440 x 1080, 12 bits, GRBG"
shutter: rolling
peak_snr_db: 38.1
dynamic_range_db: 70.1
responsivity: {colour: 1.4, mono: 2.1}
row_correction_off: [0x20, 0x0000]
