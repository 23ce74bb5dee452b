top: cells
sources: [cells.sv]
clocks: {clk: 50MHz}
pins: {}
