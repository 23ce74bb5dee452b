#pragma once

#include <vector>

namespace vsensor {

// The four colour channels, in the order of the array's first two rows: index 2 x (row & 1) +
// (column & 1).
enum Channel { kGreen1, kRed, kBlue, kGreen2 };

constexpr int channel_at(int column, int row) { return 2 * (row & 1) + (column & 1); }

struct Rect {
  int column = 0;
  int row = 0;
  int width = 0;
  int height = 0;

  constexpr bool contains(const Rect& other) const {
    return other.column >= column && other.width <= column + width - other.column &&
           other.row >= row && other.height <= row + height - other.row;
  }
};

// What a data sheet says of a part's pixels. Addresses are those of the window registers. Every
// address outside `active`, negative ones too, is an optically black pixel.
struct PixelArray {
  Rect active;
  Rect reset_window;
  // The filter at an address is that of the channel this many columns and rows further on.
  int filter_shift = 0;
  int bits = 10;
  int reset_pedestal = 0;
  // How many black pixels of each colour the row-wise correction averages.
  int row_correction_pixels = 8;
  // How far each colour's dark offset strays from their mean, as a share of it.
  double dark_offset_spread = 0.4;
  double peak_snr_db = 0;
  bool peak_snr_is_a_guess = false;  // The data sheet gives none.
  double dynamic_range_db = 0;
  double highest_analog_gain = 8;
  double responsivity_v_per_lux_s = 1;
  double mono_responsivity_v_per_lux_s = 0;  // If the monochrome die has its own.
  double pixel_size_um = 0;
};

// Which array columns, or rows, an output's columns or rows come from. Output i is the mean of
// addresses first[i], first[i] + bin_step, ..., `bin` of them.
struct AxisMap {
  std::vector<int> first;
  int bin = 1;
  int bin_step = 2;

  // `count` outputs from `start`: `group` neighbours are read (2 keeps the Bayer pattern), and
  // `skip` - 1 such groups are passed over.
  static AxisMap window(int start, int count, int skip = 1, int group = 2);
  // The same pixels from the far end, each moved by `shift` addresses.
  void mirror(int shift = 0);
  // Puts `count` consecutive addresses ahead of the others, for dark rows and columns.
  void prepend(int start, int count);
};

}  // namespace vsensor
