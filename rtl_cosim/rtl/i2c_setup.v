// Plays a ROM of register writes to a sensor, once after each reset. A word of the ROM is
//
//   1_AAAA_DDDD   write DDDD to register AAAA
//   2_0000_NNNN   wait NNNN periods of SCL
//   0_0000_0000   the end
//
// A write that is not acknowledged is tried again, up to ATTEMPTS times in all.
module i2c_setup #(
    parameter ROM_FILE = "setup.hex",
    parameter ROM_ADDRESS_BITS = 6,
    parameter [6:0] DEVICE = 7'h5D,
    parameter ADDRESS_BYTES = 1,  // Of a register's address: 1 or 2.
    parameter [15:0] QUARTER_CLOCKS = 16'd64,  // Periods of clk to a quarter of SCL's.
    parameter [7:0] ATTEMPTS = 8'd4
) (
    input wire clk,
    input wire rst_n,

    // Both lines are open drain: high pulls the line low.
    output reg  scl_pull,
    output reg  sda_pull,
    input  wire sda,

    output wire done,
    output wire failed
);
  localparam [2:0] FETCH = 3'd0, START = 3'd1, SEND = 3'd2, STOP = 3'd3, PAUSE = 3'd4;
  localparam [2:0] DONE = 3'd5, FAILED = 3'd6;
  localparam [2:0] BYTES = ADDRESS_BYTES == 2 ? 3'd5 : 3'd4;

  reg [35:0] rom[0:(1<<ROM_ADDRESS_BITS)-1];
  initial $readmemh(ROM_FILE, rom);

  reg [ROM_ADDRESS_BITS-1:0] next;
  reg [35:0] word;
  always @(posedge clk) word <= rom[next];

  reg [2:0] state;
  reg [15:0] divider, pause;
  reg [1:0] quarter, sda_synchronised;
  reg [39:0] message;
  reg [3:0] bits_sent;  // Of this byte; the ninth is the acknowledge.
  reg [2:0] bytes_left;
  reg [7:0] attempt;
  reg refused;

  assign done   = state == DONE;
  assign failed = state == FAILED;

  // Each state lasts whole periods of SCL, which is high in quarters 1 and 2. SDA changes in
  // quarter 0, but for a start or a stop.
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      state <= FETCH;
      {scl_pull, sda_pull, next, divider, pause, quarter, sda_synchronised} <= 0;
      {message, bits_sent, bytes_left, attempt, refused} <= 0;
    end else begin
      sda_synchronised <= {sda_synchronised[0], sda};
      divider <= divider == QUARTER_CLOCKS - 16'd1 ? 16'd0 : divider + 16'd1;
      if (divider == QUARTER_CLOCKS - 16'd1) begin
        quarter <= quarter + 2'd1;
        if (quarter == 2'd1) scl_pull <= 1'b0;
        case (state)
          FETCH:
          if (quarter == 2'd3) begin
            message <= ADDRESS_BYTES == 2 ? {DEVICE, 1'b0, word[31:0]}
                                          : {DEVICE, 1'b0, word[23:0], 8'd0};
            bytes_left <= BYTES;
            pause <= word[15:0];
            state <= word[35:32] == 4'd1 ? START : word[35:32] == 4'd2 ? PAUSE : DONE;
          end
          START: begin
            if (quarter == 2'd1) sda_pull <= 1'b1;
            if (quarter == 2'd3) begin
              scl_pull <= 1'b1;
              state    <= SEND;
            end
          end
          SEND: begin
            if (quarter == 2'd0) sda_pull <= bits_sent != 4'd8 && !message[39];
            if (quarter == 2'd2) refused <= sda_synchronised[1];
            if (quarter == 2'd3) begin
              scl_pull <= 1'b1;
              if (bits_sent != 4'd8) begin
                message   <= message << 1;
                bits_sent <= bits_sent + 4'd1;
              end else begin
                bits_sent  <= 4'd0;
                bytes_left <= bytes_left - 3'd1;
                if (refused || bytes_left == 3'd1) state <= STOP;
              end
            end
          end
          STOP: begin
            if (quarter == 2'd0) sda_pull <= 1'b1;
            if (quarter == 2'd3) begin
              sda_pull <= 1'b0;
              attempt  <= refused ? attempt + 8'd1 : 8'd0;
              if (!refused) next <= next + 1'b1;
              state <= refused && attempt + 8'd1 == ATTEMPTS ? FAILED : FETCH;
            end
          end
          PAUSE:
          if (quarter == 2'd3) begin
            pause <= pause - 16'd1;
            if (pause <= 16'd1) begin
              next  <= next + 1'b1;
              state <= FETCH;
            end
          end
          default: ;
        endcase
      end
    end
  end
endmodule
