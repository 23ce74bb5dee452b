#pragma once

#include <cstdint>
#include <cstdlib>
#include <vector>

// Frames of one ready row. The arguments are width, height, clocks a line, clocks a frame, frames.
class Raster {
 public:
  explicit Raster(char* argv[])
      : width_(std::atol(argv[1])),
        height_(std::atol(argv[2])),
        line_clocks_(std::atol(argv[3])),
        frame_clocks_(std::atol(argv[4])),
        frames_(std::atol(argv[5])),
        row_(line_clocks_) {
    for (long x = 0; x < width_; ++x) row_[x] = x * 389 % 1024;
  }

  // Calls clock(frame_valid, line_valid, dout) for each pixel clock.
  template <typename Clock>
  void play(const Clock& clock) const {
    for (long frame = 0; frame < frames_; ++frame) {
      for (long i = height_ * line_clocks_; i < frame_clocks_; ++i) clock(false, false, 0);
      for (long y = 0; y < height_; ++y) {
        for (long x = 0; x < width_; ++x) clock(true, true, row_[x]);
        for (long x = width_; x < line_clocks_; ++x) clock(true, false, 0);
      }
    }
  }

  // The exit status for a design whose output values add up to `sum`.
  int status(std::uint64_t sum) const {
    std::uint64_t row_sum = 0;
    for (const std::uint16_t value : row_) row_sum += value;
    return sum == row_sum * height_ * frames_ ? EXIT_SUCCESS : EXIT_FAILURE;
  }

 private:
  long width_;
  long height_;
  long line_clocks_;
  long frame_clocks_;
  long frames_;
  std::vector<std::uint16_t> row_;
};
