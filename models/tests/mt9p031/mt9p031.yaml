# From the data sheet, for the tests that every part shares; see docs/adding-a-sensor.md.
first_frame: "2592 x 1944, 12 bits, GRBG"
shutter: rolling
peak_snr_db: 38.1
dynamic_range_db: 70.1
responsivity: {colour: 1.4}
row_correction_off: [0x20, 0x0000]
