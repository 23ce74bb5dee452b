# Ten-bit pixels on the LVDS pair, with the parallel port off.
sensor: mt9v034
strict: true
scene: {chart: codes}
steps:
  - write: [aec_agc_enable, 0]
  - write: [window_height, 120, 160, 686, 10]  # height, width, horizontal and vertical blanking
  - write: [coarse_shutter_width_total, 100]
  - write: [lvds_master_control, 0, 0, 0]  # the block, its clock and its data
  - write: [lvds_payload_control, 1]
  - write: [chip_control, 0x0308]
  - write: [reset, 1]
  - capture: 1
  - expect: {width: 160, height: 120, complete: true}
