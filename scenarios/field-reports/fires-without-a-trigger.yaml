# Symptom: in snapshot mode the sensor puts out frame after frame.
# Cause: the trigger is inverted, and firmware drives another pin, so TRIGGER stays high. The
# MT9M032 follows the level, not an edge.
sensor: mt9m032
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x0306]
  - write: [restart, 1]
  - capture: 3
  - expect: {period_clocks: 464800}
  - expect: {diagnostic: trigger-held, message: TRIGGER is still high}
