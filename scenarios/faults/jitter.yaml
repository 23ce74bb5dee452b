# At 48 MHz, half a period is 10.4 ns and the slowest output takes 8.8 ns, which leaves 1.6 ns.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - timing: {output_delay: max, jitter: 1.5ns}
  - capture: 2
  - expect: {diagnostic: rtl-mismatch, count: 0}
  - timing: {jitter: 1.7ns}
  - capture: 2
  - expect: {diagnostic: rtl-mismatch}
