# Mirror and flip keep the Bayer order, and need column correction retriggered.
sensor: mt9m031
strict: true
steps:
  - start_up:
  - wait: {frames: 1}
  - write: [datapath_select, 0x9010]
  - write: [read_mode, 0xC000]
  - write: [column_correction, 0x6007]
  - write: [column_correction, 0xE007]
  - wait: {frames: 8}
  - capture: 1
  - expect: {bayer: GRBG, complete: true}
