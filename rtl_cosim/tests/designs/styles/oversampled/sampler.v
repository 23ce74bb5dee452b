// Samples the pixel clock as data. `reset` is its own, and `rst` the sensor's.
module sampler (
    input clock, input reset, input configure, input start,
    input pclk, input vs, input hs, input [9:0] d, output rst, output pwdn, output trigger,
    output scl_out, input scl_in, output sda_out, input sda_in,
    output reg out_valid, output reg [9:0] out_d, output reg out_vs, output reg out_hs
);
  reg configuring, running, was_pclk;
  window_setup setup (.clk(clock), .rst_n(configuring), .sda(sda_in), .scl_level(scl_out),
                      .sda_level(sda_out));
  assign {rst, pwdn, trigger} = {!reset, 2'b00};

  always @(posedge clock)
    if (reset) begin
      running = 0;  // Both kinds of assignment to one register.
      configuring <= 0;
    end else begin
      if (configure) configuring <= 1;
      if (start && !vs) running <= 1;
      was_pclk <= pclk;
      out_valid <= running && was_pclk && !pclk && hs;
      {out_d, out_vs, out_hs} <= {d, vs, hs};
    end
endmodule
