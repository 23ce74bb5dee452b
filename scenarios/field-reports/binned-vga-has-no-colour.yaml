# Symptom: VGA by binning is grey, has 484 rows, and is no faster than the full frame.
# Cause: R0x30B0[7] resets to monochrome, so the binner mixes the colours; and binning is digital,
# so all 960 rows are still read. 50 fps would take a pixel clock beyond 74.25 MHz.
sensor: mt9m031
scene: {chart: colour, exposure: auto}
steps:
  - write: [vt_pix_clk_div, 8]
  - write: [digital_binning, 2]
  - wait: 1ms
  - write: [reset_register, 0x10DC]
  - capture: 2
  - expect: {width: 640, height: 484, fps: {min: 45.4, max: 45.5}}
  - expect: {diagnostic: colour-mode-mismatch, message: binning mixes the colours}
  - write: [datapath_select, 0x9010]
  - write: [digital_test, 0x0000]
  - wait: {frames: 1}
  - capture: 1
  - expect: {width: 640, height: 484, bayer: GRBG}
