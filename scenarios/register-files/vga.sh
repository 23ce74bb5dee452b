#!/bin/sh
# MT9T031, 640 × 480 with the data sheet's blanking: 93.96 fps from 48 MHz.
set -e
BUS=${1:-1}
SENSOR=0x5d

put() {
  i2ctransfer -y "$BUS" w3@$SENSOR "$1" $(($2 >> 8)) $(($2 & 0xff))
}

put 0x03 479
put 0x04 639
i2cset -y "$BUS" $SENSOR 0x05 0x1500 w # 21, low byte first
i2cset -y "$BUS" $SENSOR 0x06 0x00 0x0f i
put 0x09 400
put 0x0b 1
sleep 0.002
