# Symptom: a read sometimes returns one fixed wrong value.
# Cause: the address was refused, and the controller carried on reading the idle bus.
sensor: mt9t031
rtl: designs/careless-reader.yaml
steps:
  - fault: {no_acknowledge: 1}
  - port: {start: 1}
  - wait: 400us
  - expect: {diagnostic: i2c-after-no-acknowledge, message: a read gives 0xFF}
