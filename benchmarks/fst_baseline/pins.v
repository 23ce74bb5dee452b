// The sensor's moving pins and no logic, for Verilator to trace.
module pins (
    input wire       extclk,
    input wire       pixclk,
    input wire       frame_valid,
    input wire       line_valid,
    input wire [9:0] dout
);
endmodule
