# A stereo pair on one I2C bus. The design triggers both sensors with one pulse.
sensor: mt9m032
rtl: ../../rtl_cosim/rtl/stereo_capture.yaml
strict: true
scene: {chart: codes}
cameras:
  left: {bus: main}
  right: {bus: main, options: {saddr: 1}}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x0113]   # Snapshot mode
  - write: [restart, 1]
  - camera: right
  - write: [column_size, 127]
  - camera: all
  - wait: 1ms
  - port: {shoot: 1}
  - capture: 1
  - expect: {height: 120, complete: true}
  - camera: left
  - expect: {width: 160}
  - camera: right
  - expect: {width: 128}
