# From the data sheet's first page, for the tests that every part shares.
first_frame: "1280 x 964, 12 bits, GRBG, 54.03 fps"
shutter: global
peak_snr_db: 38.6
dynamic_range_db: 64
responsivity: {colour: 5.3, mono: 6.1}
row_correction_off: [0x3044, 0x0004]
