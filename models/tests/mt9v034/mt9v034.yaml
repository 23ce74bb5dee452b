# What the shared tests expect, typed from the data sheet.
first_frame: 752 x 480, 10 bits, MONO, 60.02 fps
shutter: global
peak_snr_db: 40  # A guess: the sheet gives none.
dynamic_range_db: 55
responsivity: {mono: 4.8, colour: 4.8}
row_correction_off: [0x70, 0x0000]
