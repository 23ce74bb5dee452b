// Stand-in for the Altera dual-clock FIFO with ports of different widths. The narrow word that
// comes first is the low part of the wide one.
module dcfifo_mixed_widths #(
    parameter lpm_width = 8,
    parameter lpm_widthu = 4,
    parameter lpm_numwords = 16,
    parameter lpm_showahead = "OFF",
    parameter lpm_width_r = lpm_width,
    parameter lpm_widthu_r = lpm_widthu,
    parameter rdsync_delaypipe = 3,
    parameter wrsync_delaypipe = 3,
    parameter overflow_checking = "ON",
    parameter underflow_checking = "ON",
    /* verilator lint_off UNUSEDPARAM */
    parameter add_ram_output_register = "OFF", add_usedw_msb_bit = "OFF", delay_rdusedw = 1,
    parameter clocks_are_synchronized = "FALSE", delay_wrusedw = 1, enable_ecc = "FALSE",
    parameter intended_device_family = "", lpm_hint = "", lpm_type = "", ram_block_type = "AUTO",
    parameter read_aclr_synch = "OFF", use_eab = "ON", write_aclr_synch = "OFF"
    /* verilator lint_on UNUSEDPARAM */
) (
    input  tri0 aclr,
    input  wire wrclk,
    input  wire wrreq,
    input  wire [lpm_width-1:0] data,
    output wire wrempty,
    output wire wrfull,
    output wire [lpm_widthu-1:0] wrusedw,
    input  wire rdclk,
    input  wire rdreq,
    output wire [lpm_width_r-1:0] q,
    output wire rdempty,
    output wire rdfull,
    output wire [lpm_widthu_r-1:0] rdusedw,
    output wire [1:0] eccstatus
);
  /* verilator lint_off WIDTH */
  localparam SHOW_AHEAD = lpm_showahead == "ON";
  localparam GUARD_FULL = overflow_checking == "ON";
  localparam GUARD_EMPTY = underflow_checking == "ON";
  /* verilator lint_on WIDTH */
  // Everything is counted in words of the narrower port.
  localparam UNIT = lpm_width < lpm_width_r ? lpm_width : lpm_width_r;
  localparam WRITTEN = lpm_width / UNIT;
  localparam READ = lpm_width_r / UNIT;
  localparam SIZE = lpm_numwords * WRITTEN;
  // The parameters count two stages more than the synchronisers have.
  localparam TO_READ = rdsync_delaypipe > 3 ? rdsync_delaypipe - 1 : 2;
  localparam TO_WRITE = wrsync_delaypipe > 3 ? wrsync_delaypipe - 1 : 2;

  reg [UNIT-1:0] words[0:SIZE-1];
  // The pointers run over twice the size, to tell full from empty.
  reg [31:0] head = 0, tail = 0;
  reg [TO_READ-1:0][31:0] head_seen = '0;
  reg [TO_WRITE-1:0][31:0] tail_seen = '0;
  reg [lpm_width_r-1:0] last = '0;
  wire [lpm_width_r-1:0] front;

  wire [31:0] write_level = (head + 2 * SIZE - tail_seen[TO_WRITE-1]) % (2 * SIZE);
  wire [31:0] read_level = (head_seen[TO_READ-1] + 2 * SIZE - tail) % (2 * SIZE);
  wire writing = wrreq && !(GUARD_FULL && wrfull);

  genvar part;
  generate
    for (part = 0; part < WRITTEN; part = part + 1) begin : store
      always @(posedge wrclk) if (writing) words[(head+part)%SIZE] <= data[part*UNIT+:UNIT];
    end
    for (part = 0; part < READ; part = part + 1) begin : fetch
      assign front[part*UNIT+:UNIT] = words[(tail+part)%SIZE];
    end
  endgenerate

  always @(posedge wrclk or posedge aclr) begin
    if (aclr) begin
      head      <= 0;
      tail_seen <= '0;
    end else begin
      tail_seen <= {tail_seen[TO_WRITE-2:0], tail};
      if (writing) head <= (head + WRITTEN) % (2 * SIZE);
    end
  end

  always @(posedge rdclk or posedge aclr) begin
    if (aclr) begin
      tail      <= 0;
      head_seen <= '0;
      last      <= '0;
    end else begin
      head_seen <= {head_seen[TO_READ-2:0], head};
      if (rdreq && !(GUARD_EMPTY && rdempty)) begin
        tail <= (tail + READ) % (2 * SIZE);
        last <= front;
      end
    end
  end

  assign q = SHOW_AHEAD && !rdempty ? front : last;
  assign wrempty = write_level == 0;
  assign wrfull = write_level + WRITTEN > SIZE;
  assign wrusedw = lpm_widthu'(write_level / WRITTEN);
  assign rdempty = read_level < READ;
  assign rdfull = read_level >= SIZE;
  assign rdusedw = lpm_widthu_r'(read_level / READ);
  assign eccstatus = 2'b00;
endmodule
