// Goes wrong in the way that `mode` chooses, at the first line of a frame. One build serves all.
module unruly (
    input logic [3:0] mode, input logic pclk, input logic fv, input logic lv, input logic [9:0] d,
    output logic standby, output logic valid, output logic [9:0] data
);
  int turns;
  logic [1:0] one_hot = 1;
  wire ring = mode == 5 && lv && !ring;
  assign standby = mode == 6;

  always @(negedge pclk) begin
    {valid, data} <= {lv && mode != 7, d ^ 10'(ring) ^ 10'(turns)};
    if (lv && mode == 1) $finish;
    if (lv && mode == 2) $fatal(1, "the FIFO overflowed");
    assert (!lv || mode != 3) else $error("a line came too early");
    while (lv && mode == 4) turns = turns * 3 + 1;
    unique case (one_hot)
      2'b01: one_hot <= 2'b10;
      2'b10: one_hot <= 2'b01;
    endcase
  end
endmodule
