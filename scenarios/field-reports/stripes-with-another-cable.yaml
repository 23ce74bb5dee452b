# Symptom: coloured stripes appear when the cable to the sensor is changed.
# Cause: the data takes longer over the new cable than the clock, and is still changing as it is
# sampled.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - timing: {output_delay: typical, setup: 1ns, hold: 0.5ns, skew: 2ns}
  - capture: 1
  - expect: {diagnostic: rtl-mismatch, count: 0}
  - timing: {skew: 5.6ns}
  - capture: 1
  - expect: {diagnostic: rtl-mismatch}
