# One write swaps a full frame for one that is binned by four.
sensor: mt9v034
strict: true
scene: {chart: slanted-edge}
steps:
  - start_up:
  - write: [column_start_b, 1, 4, 480, 752, 96, 45]
  - write: [read_mode_b, 0x030A]
  - write: [coarse_shutter_width_total_b, 120]
  - write: [analog_gain_b, 64]
  - write: [sensor_type_control, 0]
  - write: [adc_companding, 0x0202]
  - capture: 1
  - expect: {width: 752, height: 480}
  - write: [chip_control, 0x8388]
  - wait: {frames: 2}
  - capture: 2
  - expect: {width: 188, height: 120, line_clocks: 212, pixclk_hz: 6665000}
