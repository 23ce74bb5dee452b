# Symptom: the exposure does not change.
# Cause: a wrong constant sends the shutter width to R0x08, whose field has four bits.
sensor: mt9m032
steps:
  - start_up:
  - write: [0x08, 480]
  - expect: {diagnostic: value-too-wide, message: shutter_width_upper}
  - wait: {frames: 2}
  - capture: 1
  - expect: {exposure_s: {min: 0.01939, max: 0.01940}}
