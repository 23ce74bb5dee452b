// Plays one default MT9T031 frame into Verilator's own FST trace.
// Usage: Vpins FRAME.pgm OUT.fst

#include <verilated_fst_c.h>

#include <fstream>
#include <vector>

#include "Vpins.h"

int main(int argc, char* argv[]) {
  constexpr int kWidth = 2048;
  constexpr int kHeight = 1536;
  constexpr int kRowClocks = 2559;
  constexpr int kFrameRows = 1562;
  constexpr int kLead = 369;
  if (argc != 3) return 2;
  std::vector<unsigned char> bytes(2 * kWidth * kHeight);
  std::ifstream picture(argv[1], std::ios::binary);
  const auto size = static_cast<std::streamsize>(bytes.size());
  if (!picture.seekg(-size, std::ios::end).read(reinterpret_cast<char*>(bytes.data()), size)) {
    return 2;
  }

  Verilated::traceEverOn(true);
  Vpins pins;
  VerilatedFstC trace;
  pins.trace(&trace, 1);
  trace.open(argv[2]);
  std::uint64_t edges = 0;
  const auto edge = [&](bool level) {
    pins.extclk = pins.pixclk = level;
    pins.eval();
    trace.dump(edges++ * 31'250 / 3);  // 48 MHz, in picoseconds.
  };
  const unsigned char* sample = bytes.data();
  for (int row = 0; row < kFrameRows; ++row) {
    pins.frame_valid = row < kHeight;
    for (int clock = 0; clock < kRowClocks; ++clock) {
      pins.line_valid = pins.frame_valid && clock >= kLead && clock < kLead + kWidth;
      pins.dout = pins.line_valid ? sample[0] << 8 | sample[1] : 0;
      if (pins.line_valid) sample += 2;
      edge(true);
      edge(false);
    }
  }
  trace.close();
}
