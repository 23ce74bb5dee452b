// The sensor's pins to a frame buffer's write port, all on the pixel clock.
module memory_capture #(
    parameter WIDTH = 12,
    parameter RISING_EDGE = 0,
    parameter ADDRESS_BITS = 22
) (
    input wire rst_n,

    input wire             cam_pclk,
    input wire             cam_fv,
    input wire             cam_lv,
    input wire [WIDTH-1:0] cam_d,

    output wire                    mem_write,
    output wire [ADDRESS_BITS-1:0] mem_address,
    output wire [       WIDTH-1:0] mem_data
);
  wire valid, frame_start, unused_line_end;
  wire [WIDTH-1:0] data;

  capture #(
      .WIDTH(WIDTH),
      .RISING_EDGE(RISING_EDGE)
  ) pins (
      .rst_n(rst_n),
      .cam_pclk(cam_pclk),
      .cam_fv(cam_fv),
      .cam_lv(cam_lv),
      .cam_d(cam_d),
      .px_valid(valid),
      .px_data(data),
      .px_sof(frame_start),
      .px_eol(unused_line_end)
  );

  frame_writer #(
      .WIDTH(WIDTH),
      .ADDRESS_BITS(ADDRESS_BITS)
  ) writer (
      .clk(RISING_EDGE ? cam_pclk : ~cam_pclk),
      .rst_n(rst_n),
      .valid(valid),
      .data(data),
      .frame_start(frame_start),
      .mem_write(mem_write),
      .mem_address(mem_address),
      .mem_data(mem_data)
  );
endmodule
