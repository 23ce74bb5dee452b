// A capture block with a planted bug for each value of `bug` below. Any other value gives a right
// one. Its pixels come out with frame and line marks, with coordinates and with an address.
module planted_capture (
    input wire        rst_n,
    input wire [ 7:0] bug,
    input wire [23:0] threshold,  // In clocks or frames, for the bugs that depend on timing.

    input wire       cam_pclk,
    input wire       cam_fv,
    input wire       cam_lv,
    input wire [9:0] cam_d,

    output reg        valid,
    output reg [ 9:0] data,
    output reg        sof,
    output reg        eol,
    output reg [11:0] x,
    output reg [11:0] y,
    output reg [21:0] address
);
  localparam STUCK_BIT = 1, SWAPPED_BITS = 2, REVERSED_BITS = 3, HALVED = 4, DATA_LATE = 5;
  localparam LAST_PIXEL_LOST = 6, PIXEL_ADDED = 7, FIRST_ROW_LOST = 8, THIRD_ROW_LOST = 9;
  localparam ONE_PIXEL_LOST = 10, NO_OUTPUT = 11, ONE_FRAME_START = 12, EVERY_OTHER_FRAME = 13;
  localparam IGNORES_FV = 14, NARROW_X = 15, NARROW_Y = 16, FULL_SCALE_WRAPS = 17;
  localparam SLOW_AFTER_LINE = 18, SLOW_AFTER_FRAME = 19, IMPATIENT = 20, LEARNS_WIDTH = 21;
  localparam ROW_PARITY_KEPT = 22, NOT_ARMED = 23, NARROW_FRAME_COUNT = 24, X_AHEAD = 25;
  localparam NARROW_ADDRESS = 26, SKIPS_THEN_WRONG = 27;
  // These two start late, and are right.
  localparam SKIPS_FRAMES = 28, SKIPS_CLOCKS = 29;

  reg armed, was_fv, was_active, first, started, held_valid, odd_row, odd_pixel, skipping;
  reg [9:0] held, older;
  reg [11:0] column, row, learnt_width;
  reg [23:0] idle;  // Clocks since the last pixel.
  reg [23:0] clocks, frames;

  wire active = (armed || bug == NOT_ARMED) && cam_lv && (cam_fv || bug == IGNORES_FV);
  wire frame_begins = cam_fv && !was_fv;
  wire lengthened = bug == PIXEL_ADDED && was_active;
  wire last = bug == LAST_PIXEL_LOST ? !active : !(active || lengthened);

  reg [9:0] value;
  always @* begin
    case (bug)
      STUCK_BIT: value = held & ~10'h008;
      SWAPPED_BITS: value = {held[9:6], held[4], held[5], held[3:0]};
      REVERSED_BITS: value = {<<{held}};
      HALVED: value = held >> 1;
      DATA_LATE: value = older;
      FULL_SCALE_WRAPS: value = &held ? 10'd0 : held;
      // As in a design that treats the colours apart, and has lost count of which is which.
      ROW_PARITY_KEPT: value = held ^ {9'd0, odd_row != row[0]};
      NOT_ARMED: value = held ^ {odd_pixel != column[0], 9'd0};
      SKIPS_THEN_WRONG: value = held ^ {9'd0, frames == threshold + 1'b1};
      default: value = held;
    endcase
  end

  reg lost;
  always @* begin
    case (bug)
      LAST_PIXEL_LOST: lost = last;
      FIRST_ROW_LOST: lost = row == 0;
      THIRD_ROW_LOST: lost = row == 2;
      ONE_PIXEL_LOST: lost = row == 3 && column == 9;
      NO_OUTPUT: lost = 1'b1;
      EVERY_OTHER_FRAME: lost = frames[0];
      NARROW_FRAME_COUNT: lost = &frames[5:0];
      SKIPS_FRAMES, SKIPS_THEN_WRONG: lost = frames <= threshold;
      default: lost = skipping;
    endcase
  end

  wire goes_out = held_valid && !lost;
  wire starts = bug == ONE_FRAME_START ? !started
              : first || (bug == NARROW_Y && column == 0 && row[6:0] == 0)
                      || (bug == IMPATIENT && idle > threshold);

  always @(negedge cam_pclk or negedge rst_n) begin
    if (!rst_n) begin
      {armed, was_fv, was_active, first, started, held_valid, odd_row, odd_pixel, skipping} <= 0;
      {held, older, column, row, learnt_width, clocks, frames} <= 0;
      {valid, data, sof, eol, x, y, address} <= 0;
      idle <= '1;
    end else begin
      armed      <= armed || !cam_fv;
      was_fv     <= cam_fv;
      was_active <= active;
      held_valid <= active || lengthened;
      held       <= cam_d;
      older      <= held;
      idle       <= held_valid ? 24'd0 : idle + {23'd0, !(&idle)};
      clocks     <= clocks + {23'd0, !(&clocks)};

      valid      <= goes_out;
      data       <= value;
      sof        <= goes_out && starts;
      eol        <= last || (bug == NARROW_X && &column[7:0])
                         || (bug == LEARNS_WIDTH && column + 1'b1 == learnt_width);
      x          <= column + {11'd0, bug == X_AHEAD};
      y          <= row;
      if (goes_out) begin
        first   <= 1'b0;
        started <= 1'b1;
        address <= starts ? 22'd0 : (address + 1'b1) & (bug == NARROW_ADDRESS ? 22'h7FFF : '1);
      end

      if (held_valid) begin
        odd_pixel <= !odd_pixel;
        column    <= last ? 12'd0 : column + 1'b1;
        if (last) begin
          row     <= row + 1'b1;
          odd_row <= !odd_row;
          if (learnt_width == 0) learnt_width <= column + 1'b1;
        end
      end
      if (bug == SLOW_AFTER_LINE && active && !was_active) skipping <= idle < threshold;
      if (frame_begins) begin
        first  <= 1'b1;
        row    <= 12'd0;
        frames <= frames + 1'b1;
        if (bug == SLOW_AFTER_FRAME) skipping <= idle < threshold;
        if (bug == SKIPS_CLOCKS) skipping <= clocks < threshold;
      end
      // A cut line must not upset the count, or a restart would find this bug and not a reset.
      if (was_fv && !cam_fv && was_active) odd_pixel <= 1'b0;
    end
  end
endmodule
