// Aptina MT9T031. After reset, capture on PIXCLK's falling edge. Inputs may be left open.
`timescale 1ps / 1ps

module vsensor_mt9t031 #(
    parameter SCENE = "",    // A picture, "chart:NAME", "flat:LEVEL" or "raw:FILE.pgm".
    parameter SEED = 1,
    parameter NOISE = 1,
    parameter OPTIONS = "",  // "NAME=VALUE,NAME=VALUE"
    parameter SAVE = ""      // A folder for the frames.
) (
    input wire extclk,
    input wire reset_bar,
    input wire oe_bar,
    input wire standby,
    input wire trigger,
    input wire gsht_ctl,
    input wire sclk,
    inout wire sdata,
    output wire pixclk,
    output wire frame_valid,
    output wire line_valid,
    output wire [9:0] dout,
    output wire strobe
);
`ifdef VERILATOR
  pullup (extclk);
  pullup (sclk);
  pullup (reset_bar);
  pulldown (oe_bar);
  pulldown (standby);
  pulldown (trigger);
  pulldown (gsht_ctl);
`endif

  wire sdata_pull;
  assign sdata = sdata_pull ? 1'b0 : 1'bz;

  // verilator lint_off PINCONNECTEMPTY
  vsensor_core #(
      .PART("mt9t031"), .BITS(10),
      .SCENE(SCENE), .SEED(SEED), .NOISE(NOISE), .OPTIONS(OPTIONS), .SAVE(SAVE)
  ) core (
      .extclk(extclk), .inputs({gsht_ctl, trigger, standby, oe_bar, reset_bar}),
      .sclk(sclk), .sdata(sdata), .sdata_pull(sdata_pull),
      .pixclk(pixclk), .frame_valid(frame_valid), .line_valid(line_valid), .dout(dout),
      .signal0(strobe), .signal1(),
      .lanes_p(), .lanes_n()
  );
endmodule
`resetall
