// Makes one AXI4-Lite write each time `request` changes, and then sets `done` to match it.
module vsensor_axi_lite (
    input  wire       clk,
    input  wire       request,
    output reg        done,
    output reg  [1:0] response,

    output reg        awvalid,
    input  wire       awready,
    output reg        wvalid,
    input  wire       wready,
    input  wire       bvalid,
    input  wire [1:0] bresp,
    output reg        bready
);
  initial {done, response, awvalid, wvalid, bready} = 0;

  always @(posedge clk) begin
    if (awready) awvalid <= 0;
    if (wready) wvalid <= 0;
    if (!bready && request != done) {awvalid, wvalid, bready} <= 3'b111;
    if (bready && bvalid) begin
      bready   <= 0;
      response <= bresp;
      done     <= request;
    end
  end
endmodule
