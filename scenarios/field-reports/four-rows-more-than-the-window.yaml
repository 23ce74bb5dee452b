# Symptom: after a change to 640 x 480, a receiver that expects that size shows nothing, or rubbish.
# Cause: four embedded rows come on top of the window. A note gives both sizes.
sensor: mt9m031
steps:
  - start_up:
  - write: [y_addr_start, 244, 322, 723, 961]
  - capture: 1
  - expect: {width: 640, height: 484}
  - expect: {diagnostic: embedded-rows, message: 640 x 480 is 640 x 484 on the pins}
  - write: [reset_register, 0x10D8]
  - wait: 25ms
  - write: [embedded_data_ctrl, 0x1802]
  - write: [reset_register, 0x10DC]
  - capture: 1
  - expect: {width: 640, height: 480}
