# The data sheet's VGA by 4 x 4 binning, first with columns averaged and then summed.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: 80ms}
steps:
  - start_up:
  - write: [row_start, 64, 32, 1919, 2559]
  - write: [row_address_mode, 0x33, 0x33]
  - write: [shutter_width_lower, 470]
  - write: [restart, 1]
  - capture: 1
  - write: [read_mode_2, 0x0060]
  - capture: 1
  - expect: {width: 640, height: 480, fps: {min: 52.5, max: 53.5}}
