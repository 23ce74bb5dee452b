top: careless_reader
sources: [careless_reader.v]
clocks: {clk: 400kHz}
tie: {start: 0}
pins: {sclk: scl, sdata: sda}
