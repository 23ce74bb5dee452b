# Symptom: colours are wrong once the picture is flipped.
# Cause: readout begins on the other row of the Bayer pair. The report gives the order on the pins.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_start, 548, 736, 479, 639]
  - write: [shutter_width, 400]
  - capture: 1
  - expect: {bayer: GRBG}
  - write: [read_mode_2, 0xA000]
  - capture: 1
  - expect: {bayer: BGGR}
