// Every kind of signal that a waveform can hold, driven by one clock alone.
module signal_kinds (
    input wire clk, cam_pclk,
    output reg [15:0] count = 0,
    output wire [7:0] mixed
);
  localparam [47:0] CONSTANT = 48'hC0FFEE_123456;
  reg [31:0] random = 1;
  wire [7:0] results[3];

  always @(posedge clk) begin
    count <= count + 1;
    random <= random * 1664525 + 1013904223;
  end
  for (genvar i = 0; i < 3; ++i) begin : lanes
    kinds_lane lane (.clk, .random(random >> i), .result(results[i]));
  end
  assign mixed = results[0] ^ results[1] ^ results[2];
endmodule

module kinds_lane (
    input wire clk,
    input wire [31:0] random,
    output wire [7:0] result
);
  /* verilator no_inline_module */
  reg flag = 0;
  reg signed [4:0] negative = 0;
  reg [32:0] bits33 = 0;
  reg [63:0] bits64 = 0;
  reg [99:0] bits100 = 0;
  reg [39:0] memory[4];
  reg [2:0] falling = 0;
  real level = 0;
  event seldom;
  wire [69:0] computed = ~{bits33, bits100[36:0]};

  always @(posedge clk) begin
    flag <= random[20];
    negative <= -random[12:8];
    bits33[32] <= random[21];  // The low word stays as it is.
    bits64 <= {bits64[31:0], random};
    if (random[23:22] == 0) bits100 <= {bits100[67:0], random};
    memory[random[25:24]] <= bits64[39:0];
    level <= level - 0.375;
    if (random[28:26] == 0) ->seldom;
  end
  always @(negedge clk) falling <= falling + random[18:16];
  assign result = computed[7:0] + memory[1][7:0] + {falling, negative} + {7'd0, flag};
endmodule
