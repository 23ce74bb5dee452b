# Test data on a divided, inverted pixel clock.
sensor: [mt9t031, mt9t001]
strict: true
steps:
  - write: [row_size, 15, 63]
  - write: [shutter_width, 10, 0x8001]
  - write: [test_data, 0x04A4]
  - write: [output_control, 0x0042]
  - write: [frame_restart, 1]
  - capture: 1
  - expect: {width: 64, height: 16, pixclk_hz: 24000000}
