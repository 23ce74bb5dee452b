# Symptom: transfers that other devices accept go wrong with the sensor on the bus.
# Cause: the MT9T001 counts set-up and hold in EXTCLK periods, so a slow clock needs a slow bus.
sensor: mt9t001
extclk: 2MHz
steps:
  - read: chip_version
  - expect: {diagnostic: i2c-timing, message: SDATA's set-up time}
