# The reference capture block, with the whole frame of each part.
sensor: [mt9t031, mt9m031, mt9m032, mt9d011]
scene: {chart: colour}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - start_up:
  - capture: 1
  - expect: {complete: true}
