# A full-size MT9T031 frame of the colour chart, through the reference capture block.
sensor: mt9t031
scene: {chart: colour}
rtl: ../rtl_cosim/rtl/capture.yaml
strict: true
steps:
  # The first frame comes 83.27 ms after reset. The waveform holds a register read and that frame's
  # first rows, since a whole frame takes some hundred megabytes.
  - wait: 83.1ms
  - wave: start
  - expect: {reg: chip_version, value: 0x1621}
  - wait: 500us
  - wave: stop
  - capture: 1
  - expect: {width: 2048, height: 1536, complete: true}
