// Goes wrong in the way that `mode` chooses, at the first line of a frame. One build serves all.
module unruly (
    input logic [3:0] mode, input logic pclk, input logic fv, input logic lv, input logic [9:0] d,
    input logic rst_n, output logic standby, output logic valid, output logic [9:0] data
);
  int turns, log;
  logic [1:0] one_hot, next;
  wire ring = mode == 5 && lv && !ring;
  assign standby = mode == 6;

  always @(negedge pclk) begin
    {valid, data} <= {lv && mode != 7, d ^ 10'(ring) ^ 10'(turns) ^ 10'(mode == 11)};
    if (lv && mode == 1) $finish;
    if (lv && mode == 2) $fatal(1, "the FIFO overflowed");
    assert (!lv || mode != 3) else $error("a line came too early");
    while (lv && mode == 4) turns = turns * 3 + 1;
    if (lv && mode == 8) $error("synthesis parallel_case: 'unique if' statement violated");
    if (lv && mode inside {11, 13}) $fdisplay(log, "%0d", d);
    if (lv && mode == 12) do turns = turns * 3 + 1; while (turns != 2 || lv);
  end

  // No item matches before the reset, and in mode 9 two do after it.
  always_comb begin
    next = 2'b01;
    unique case (1'b1)
      one_hot[0]: next = {1'b1, lv && mode == 9};
      one_hot[1]: next = 2'b01;
    endcase
  end
  always @(negedge pclk or negedge rst_n) one_hot <= rst_n ? next : 2'b01;

  initial begin
    if (mode == 10) $error("this mode is not supported");
    if (mode inside {11, 13}) begin
      log = $fopen("runs.log", "a");
      $fdisplay(log, "run");
      $fclose(log);
      log = $fopen("pixels.log", "w");
      $dumpfile("own.vcd");
      $dumpvars;
    end
  end
endmodule
