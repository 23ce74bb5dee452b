// A right design that is as unlike the sensor as the taps allow: it keeps the top eight bits, packs
// four pixels to a word, and puts each frame out while the next one comes in.
module delayed_packer (
    input wire rst_n,

    input wire       cam_pclk,
    input wire       cam_fv,
    input wire       cam_lv,
    input wire [9:0] cam_d,

    output reg        valid,
    output reg [31:0] data,
    output reg        sof
);
  reg [31:0] words[0:1][0:65535];
  reg [23:0] gathered;
  reg [17:0] pixels;
  reg [15:0] to_send, sent;
  reg armed, was_fv, bank;

  always @(negedge cam_pclk or negedge rst_n) begin
    if (!rst_n) begin
      {pixels, to_send, sent, armed, was_fv, bank, valid, sof} <= 0;
    end else begin
      armed  <= armed || !cam_fv;
      was_fv <= cam_fv;
      valid  <= sent != to_send;
      sof    <= sent == 0;
      data   <= words[!bank][sent];
      if (sent != to_send) sent <= sent + 1'b1;
      if (cam_fv && !was_fv) begin
        bank    <= !bank;
        to_send <= pixels[17:2];
        sent    <= 16'd0;
        pixels  <= 18'd0;
      end else if (armed && cam_fv && cam_lv) begin
        gathered <= {cam_d[9:2], gathered[23:8]};
        words[bank][pixels[17:2]] <= {cam_d[9:2], gathered};
        pixels <= pixels + 1'b1;
      end
    end
  end
endmodule
