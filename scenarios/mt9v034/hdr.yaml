# Two knees and companding keep the grey steps apart in light that would clip most of them.
sensor: mt9v034
strict: true
scene: {chart: grey-steps}
light: {brightness: 20}
steps:
  - start_up:
  - write: [sensor_type_control, 0x0101]
  - write: [adc_companding, 0x0303]
  - capture: 1
  - expect: {diagnostic: rests-on-a-guess, message: HDR knees}
