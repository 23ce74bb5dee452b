# Symptom: the receiver sees frame starts, but never its interrupt for line 1536.
# Cause: row skip halves the lines on the pins. The report gives lines and clocks as measured.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_address_mode, 1]
  - write: [shutter_width, 700]
  - capture: 1
  - expect: {reg: row_size, value: 1535}
  - expect: {height: 768, line_clocks: 2559}
