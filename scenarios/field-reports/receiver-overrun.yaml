# Symptom: frames arrive short or corrupt, and a slightly slower pixel clock cures it.
# Cause: the sensor cannot be made to wait, and the receiver is slower than its lines.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: designs/slow-sink.yaml
steps:
  - write: [row_size, 47, 2047]  # 2048 x 48
  - write: [shutter_width, 48]
  - write: [pixel_clock_control, 1]  # 24 MHz
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - capture: 1
  - expect: {diagnostic: rtl-mismatch, count: 0}
  - write: [pixel_clock_control, 0]  # 48 MHz
  - wait: {frames: 1}
  - capture: 1
  - expect: {diagnostic: rtl-mismatch, message: lost under back-pressure}
  - expect: {diagnostic: rtl-mismatch, message: 48.0 million pixels a second within a line}
