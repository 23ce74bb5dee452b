// One evaluation for each edge of the reference board's clocks, and one for all that meet. The
// SDRAM checks nothing, and the picture is only counted.

#include <algorithm>

#include "Vbare_board.h"
#include "raster.h"
#if VM_TRACE
#include "verilated_fst_c.h"
#endif

namespace {

// At CAS latency 3, with bursts of one word.
class BareSdram {
 public:
  void rising_edge(Vbare_board& board) {
    constexpr int kActive = 3;
    constexpr int kWrite = 4;
    constexpr int kRead = 5;
    const int command = board.dram_command;
    if (command == kActive) row_ = board.dram_ba << 22 | board.dram_addr << 9;
    std::uint16_t& word = words_[row_ | (board.dram_addr & 511)];
    if (command == kWrite) word = board.dram_written;
    reads_ = reads_ << 17 | (command == kRead ? 1U << 16 | word : 0);
  }
  void drive(Vbare_board& board) const {
    board.dram_drives = reads_ >> 50 & 1;
    board.dram_read = static_cast<std::uint16_t>(reads_ >> 34);
  }

 private:
  std::vector<std::uint16_t> words_ = std::vector<std::uint16_t>(1 << 24);
  std::uint32_t row_ = 0;
  std::uint64_t reads_ = 0;  // Three of 17 bits, the latest at the bottom.
};

}  // namespace

int main(int /*argc*/, char* argv[]) {
  // In 1 / 12 GHz.
  constexpr long kPixelHalfPeriod = 125;
  constexpr long kHalfPeriod = 60;
  constexpr long kDramLead = 36;
  const Raster raster(argv);
  Verilated::traceEverOn(VM_TRACE);
  Vbare_board board;
#if VM_TRACE
  VerilatedFstC fst;
  board.trace(&fst, 99);
  fst.open(argv[6]);
#endif
  BareSdram sdram;
  long pixel_edge = 0;
  long edges = 0;  // Of clk.
  long dram_edge = kHalfPeriod - kDramLead;
  long lit_pixels = 0;
  bool failed = false;

  const auto half_cycle = [&](bool level) {
    pixel_edge += kPixelHalfPeriod;
    for (long now = 0; now < pixel_edge;) {
      const long edge = (edges + 1) * kHalfPeriod;
      now = std::min({pixel_edge, edge, dram_edge});
      if (now == pixel_edge) board.cam_pclk = board.cam_xclk = level;
      if (now == edge) {
        if (edges % 8 == 0 && board.vga_blank_n && board.vga_rgb != 0) ++lit_pixels;
        board.clk = edges % 2 == 0;
        board.clock_50 = edges % 4 < 2;
        board.vga_clk = edges % 8 < 4;
        board.reset_n = ++edges > 32;
      }
      if (now == dram_edge) {
        dram_edge += kHalfPeriod;
        if ((board.dram_clk ^= 1) != 0) sdram.rising_edge(board);
        if (board.dram_clk == 0) sdram.drive(board);
      }
      board.eval();
#if VM_TRACE
      fst.dump(static_cast<std::uint64_t>(now) * 250 / 3);  // In picoseconds.
#endif
    }
  };
  raster.play([&](bool frame_valid, bool line_valid, std::uint16_t dout) {
    half_cycle(true);
    board.cam_fv = frame_valid;
    board.cam_lv = line_valid;
    board.cam_d = dout;
    half_cycle(false);
    failed = failed || (lit_pixels > 0 && board.led_error);
  });
  return !failed && lit_pixels > 100'000 ? EXIT_SUCCESS : EXIT_FAILURE;
}
