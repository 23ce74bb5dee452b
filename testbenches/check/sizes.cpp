// The frame size that a design is built for.

#include "testbenches/check/sizes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "base/units.h"
#include "testbenches/simulation/frame_size.h"

namespace vsensor {
namespace {

struct Size {
  int width;
  int height;

  std::int64_t pixels() const { return std::int64_t{width} * height; }
};

// For each width the likeliest height comes first.
constexpr std::array<Size, 16> kCommonSizes{{{2592, 1944},
                                             {2048, 1536},
                                             {1920, 1080},
                                             {1600, 1200},
                                             {1280, 1024},
                                             {1280, 960},
                                             {1280, 720},
                                             {1024, 768},
                                             {800, 600},
                                             {800, 480},
                                             {752, 480},
                                             {640, 480},
                                             {480, 272},
                                             {320, 240},
                                             {176, 144},
                                             {160, 120}}};

Change resize(const ChangeContext& context, int width, int height, const std::string& cause) {
  return {
      fmt::format("with frames of {} x {}", width, height), [=](DesignDraft& draft) {
        draft.settings.set(
            {"size", fmt::format("{}x{}", width, height), cause, true,
             fmt::format("the design is given frames of {} x {}, as it fails with the {}'s own: {}",
                         width, height, to_upper(context.part.name), cause)});
        tell_size(context, width, height, draft);
      }};
}

class SizeFinder {
 public:
  SizeFinder(const ChangeContext& context, const Trial& trial)
      : context_(context),
        trial_(trial),
        // Such a design takes two bytes for what it calls a pixel.
        bytes_(context.guess.dout_width <= 8 && trial.pixels_per_word() == 2 &&
                       context.output.data_width <= 16
                   ? 2
                   : 1) {}

  std::vector<Change> find() {
    const OutputShape& shape = trial_.shape;
    const Mismatch* mismatch = trial_.mismatch();
    const Hints hints = mismatch != nullptr ? mismatch->hints : Hints{};
    if (hints.line_length) {
      add_width(*hints.line_length, "x wraps there");
    } else if (trial_.fault() == "line-ends" && shape.line_length < trial_.width) {
      add_width(static_cast<int>(shape.line_length), "it marks a line's end there");
    }
    if ((trial_.fault() == "frame-split" || trial_.wraps()) && !hints.x_offset && !hints.y_offset &&
        changes_.empty()) {
      add_capacity(shape.frame_length,
                   "its frame begins again after " + counted(shape.frame_length, "pixel"));
    }
    const std::int64_t taken = trial_.pixels_per_frame;
    if (!hints.window || (hints.window->column == 0 && hints.window->row == 0)) {
      add_exact(taken, "it takes " + counted(taken, "pixel") + " of each frame");
    }
    const std::size_t evident = changes_.size();
    add_parameters();
    for (std::size_t i = 0; i < evident; ++i) changes_[i].evident = true;
    return changes_;
  }

 private:
  bool add(const Size& size, const std::string& cause) {
    const bool same = size.width == trial_.width && size.height == trial_.height;
    if (same || !mode_of_size(context_.part, size.width, size.height)) return false;
    changes_.push_back(resize(context_, size.width, size.height, cause));
    return true;
  }

  void add_width(int width, const std::string& cause) {
    for (const auto& [height, name] : context_.guess.heights) {
      if (height != width && add({width, height}, cause)) return;
    }
    for (const Size& size : kCommonSizes) {
      if (size.width * bytes_ == width && add({width, size.height}, cause)) return;
    }
    add({width, std::min(trial_.height, std::max(width * 3 / 8 * 2, 16))}, cause);
  }

  bool add_exact(std::int64_t pixels, const std::string& cause) {
    for (const Size& size : kCommonSizes) {
      if (size.pixels() * bytes_ == pixels && add({size.width * bytes_, size.height}, cause))
        return true;
    }
    return false;
  }

  void add_capacity(std::int64_t pixels, const std::string& cause) {
    if (pixels == 0 || add_exact(pixels, cause)) return;
    const bool sized = trial_.draft.settings.find("size") != nullptr;
    for (const Size& size : kCommonSizes) {
      if (sized && size.width * bytes_ != trial_.width) continue;
      if (size.pixels() * bytes_ <= pixels && add({size.width * bytes_, size.height}, cause))
        return;
    }
    add({trial_.width, static_cast<int>(pixels / trial_.width / 2 * 2)}, cause);
  }

  void add_parameters() {
    if (trial_.draft.settings.find("size") != nullptr) return;
    std::vector<int> tried;
    for (const auto& [width, name] : context_.guess.widths) {
      if (tried.size() == 2 || width < 2 * 64 || std::count(tried.begin(), tried.end(), width) != 0)
        continue;
      tried.push_back(width);
      if (width * bytes_ != trial_.width)
        add_width(width * bytes_, "its parameter " + name + " says so");
    }
  }

  const ChangeContext& context_;
  const Trial& trial_;
  int bytes_;
  std::vector<Change> changes_;
};

}  // namespace

std::vector<Change> other_sizes(const ChangeContext& context, const Trial& trial) {
  // The size that a design sets up for its own sensor is its own affair.
  if (trial.programs && !trial.unanswered_address && !context.part_stands_in) return {};
  // A crop has been measured in frames of this size.
  if (trial.draft.output.find("window") != nullptr) return {};
  std::vector<Change> changes = SizeFinder(context, trial).find();
  if (!trial.programs) return changes;
  for (Change& change : changes) {
    change.apply = [apply = change.apply](DesignDraft& draft) {
      apply(draft);
      draft.settings.set(
          {"size_set_by", "testbench", "the design's own I2C does not set that size", true});
    };
  }
  return changes;
}

void tell_size(const ChangeContext& context, int width, int height, DesignDraft& draft) {
  for (const auto& [key, meaning, bits] : context.guess.size_inputs) {
    const std::int64_t value = meaning == SizeInput::Meaning::width ? width
                               : meaning == SizeInput::Meaning::height
                                   ? height
                                   : std::int64_t{width} * height;
    const bool given = std::count(context.given_ties.begin(), context.given_ties.end(), key) != 0;
    if (given || (bits < 32 && value >> bits != 0)) continue;
    draft.ties.set({key, std::to_string(value), "the frame's size, by its name"});
  }
}

}  // namespace vsensor
