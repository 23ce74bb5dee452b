// Aptina MT9M031. After reset, capture on PIXCLK's rising edge. Inputs may be left open.
`timescale 1ps / 1ps

module vsensor_mt9m031 #(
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
    input wire saddr,
    input wire sclk,
    inout wire sdata,
    output wire pixclk,
    output wire frame_valid,
    output wire line_valid,
    output wire [11:0] dout,
    output wire flash,
    output wire slvsc_p,
    output wire slvsc_n,
    output wire slvs0_p,
    output wire slvs0_n,
    output wire slvs1_p,
    output wire slvs1_n,
    output wire slvs2_p,
    output wire slvs2_n,
    output wire slvs3_p,
    output wire slvs3_n
);
`ifdef VERILATOR
  pullup (extclk);
  pullup (sclk);
  pullup (reset_bar);
  pulldown (oe_bar);
  pulldown (standby);
  pulldown (trigger);
  pulldown (saddr);
`endif

  wire sdata_pull;
  assign sdata = sdata_pull ? 1'b0 : 1'bz;

  // verilator lint_off PINCONNECTEMPTY
  vsensor_core #(
      .PART("mt9m031"), .BITS(12),
      .SCENE(SCENE), .SEED(SEED), .NOISE(NOISE), .OPTIONS(OPTIONS), .SAVE(SAVE)
  ) core (
      .extclk(extclk), .inputs({saddr, trigger, standby, oe_bar, reset_bar}),
      .sclk(sclk), .sdata(sdata), .sdata_pull(sdata_pull),
      .pixclk(pixclk), .frame_valid(frame_valid), .line_valid(line_valid), .dout(dout),
      .signal0(flash), .signal1(),
      .lanes_p({slvsc_p, slvs3_p, slvs2_p, slvs1_p, slvs0_p}),
      .lanes_n({slvsc_n, slvs3_n, slvs2_n, slvs1_n, slvs0_n})
  );
endmodule
`resetall
