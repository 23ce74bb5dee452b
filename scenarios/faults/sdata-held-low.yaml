# The sensor holds SDATA low, as after a read that the controller broke off.
sensor: mt9t031
steps:
  - fault: {sdata_low: on}
  - write: [shutter_width, 100]
  - expect: {diagnostic: transfer-failed, message: held low}
  - fault: {sdata_low: off}
  - expect: {reg: shutter_width, value: 0x0619}
