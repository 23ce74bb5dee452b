#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "bus/hispi/protocol.h"

namespace vsensor::hispi {

enum class TestMode {
  off,
  zeros,
  ones,
  half_bit_rate,
  pixel_rate,
  endless_pn9,
  pn9_pixels  // The only one that keeps the sync codes.
};

struct Link {
  Format format;
  int bits_per_cycle = 6;
  TestMode test = TestMode::off;
  // The pixel clock cycle with which a word begins, on a rising edge of the clock lane.
  std::int64_t origin = 0;
};

// A frame's timetable, in pixel clock cycles. Lines are fetched only when their bits are wanted.
struct Frame {
  // Rows that begin in start..end are sent: `lines` of them from first_line, the rest as blanking.
  std::int64_t start = 0;
  std::int64_t end = 0;
  std::int64_t first_line = 0;
  std::int64_t line_clocks = 1;
  int lines = 0;
  int line_length = 0;
  std::function<bool(int line)> is_embedded;
  std::function<void(int line, std::uint16_t* pixels)> fetch;
};

// The lanes' checksums after a frame's last line, or over all its lines as if they were one.
LaneChecksums frame_checksums(const Link& link, const Frame& frame, bool whole_frame);

// Works out the lanes' bits at any time in the present frame, and does no work until asked.
// A line's start code begins at the first word boundary from the line's first cycle.
class Transmitter {
 public:
  static constexpr std::uint8_t kClockBit = 1U << kMaxLanes;

  const Link& link() const { return link_; }
  void set_link(const Link& link);
  void begin_frame(Frame frame);
  // No more lines begin from this cycle on; one that has begun is finished.
  void cut_frame(std::int64_t cycle);

  // A byte for each bit time of `cycles` cycles: bit k is lane k, and kClockBit is the level that
  // the clock lane takes in the middle of that bit time.
  void bits(std::int64_t cycle, std::int64_t cycles, std::uint8_t* out);

 private:
  // The words from one start code up to the next; those beyond `beats` are idle.
  struct Burst {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    std::vector<Beat> beats;
  };

  std::int64_t word_from(std::int64_t cycle) const;
  void load_burst(std::int64_t word);
  Beat beat_at(std::int64_t word);
  bool test_bit(std::int64_t bit) const;

  Link link_;
  std::optional<Frame> frame_;
  // Its last line may reach into the next frame.
  std::optional<Frame> previous_;
  Burst burst_;
};

}  // namespace vsensor::hispi
