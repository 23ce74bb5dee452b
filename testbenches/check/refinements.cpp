// What may account for pixels that are not the ones expected.

#include <fmt/core.h>

#include <cmath>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/guess/spelling.h"
#include "testbenches/check/sizes.h"

namespace vsensor {
namespace {

// A design that loses fewer rows and columns than this is off by one, and does not crop.
constexpr int kSmallestCrop = 4;
// A frame buffer begins at a round address.
constexpr std::int64_t kRoundAddress = 256;

Change set_output(const GuessedLine& line, bool evident = false) {
  return {fmt::format("with {}: {}", line.key, line.value),
          [=](DesignDraft& draft) { draft.output.set(line); }, evident};
}

class Refiner {
 public:
  Refiner(const ChangeContext& context, const Trial& trial)
      : context_(context),
        trial_(trial),
        output_(trial.draft.output),
        fault_(trial.fault()),
        hints_(trial.mismatch() != nullptr ? trial.mismatch()->hints : Hints{}) {}

  std::vector<Change> find() {
    add_packing();
    add_counter_offsets();
    add_addressing();
    for (Change& change : other_sizes(context_, trial_)) {
      (change.evident ? changes_ : unlikely_).push_back(std::move(change));
    }
    add_window();
    add_orientation();
    add_crop_origin();
    add_marks();
    add_other_comparisons();
    changes_.insert(changes_.end(), unlikely_.begin(), unlikely_.end());
    add_polarities();
    add_geometry();
    return changes_;
  }

 private:
  bool is_exact() const { return output_.find("compare") == nullptr; }

  void add_packing() {
    const int count = trial_.pixels_per_word();
    const int width = context_.output.data_width;
    const int bits = std::min(context_.guess.dout_width, context_.part.array.bits);
    if (!is_exact() || trial_.pixels_per_frame == 0) return;
    const double words = static_cast<double>(trial_.pixels_per_frame) / count;
    const double ratio = static_cast<double>(trial_.width) * trial_.height / words;
    const int needed = static_cast<int>(std::lround(ratio));
    if (needed == 2 && count == 1 && bits == 8 && width == 12) {
      changes_.push_back(
          set_output({"format", "rgb444", "it joins two bytes into 12 bits", true,
                      "of every two bytes, the top 4 bits of the first do not come out"},
                     true));
      return;
    }
    if (needed != count && needed >= 1 && std::abs(ratio - needed) < 0.01 &&
        (needed == 1 || width / needed >= 6)) {
      changes_.push_back({fmt::format("with {} to a word", counted(needed, "pixel")),
                          [=](DesignDraft& draft) {
                            draft.output.set({"pixels_per_beat", std::to_string(needed),
                                              "by the count of words", true});
                            draft.output.set({"first_pixel", width <= 16 ? "high" : "low",
                                              "which end of the word has the first pixel"});
                            if (needed == 1) draft.output.remove("first_pixel");
                            if (needed == 1) draft.output.remove("pixels_per_beat");
                          },
                          true});
      return;
    }
    if (count > 1 && fault_ == "pixels-swapped" && output_.find("first_pixel") != nullptr &&
        !output_.find("first_pixel")->tried) {
      const char* other = output_.value("first_pixel") == "high" ? "low" : "high";
      changes_.push_back(
          set_output({"first_pixel", other, "that end of the word has the first pixel", true}));
    }
    if (count == 1 && bits > 8 && width % 16 == 0 && output_.find("swap_bytes") == nullptr &&
        starts_with(trial_.outcome(), "bit 0 carries bit 8")) {
      changes_.push_back(set_output({"swap_bytes", "true", "the pixel is right that way", true,
                                     "the bytes of each word come out in reverse order"}));
    }
    if (is_among(fault_, "bits-shifted constant-data") && width / count > bits &&
        output_.find("align") == nullptr) {
      changes_.push_back(set_output({"align", "high", "the pixel is in the top bits", true}));
    }
  }

  void add_counter_offsets() {
    if (!hints_.x_offset && !hints_.y_offset) return;
    changes_.push_back(
        {"with the counters' offsets",
         [hints = hints_](DesignDraft& draft) {
           for (const auto& [axis, offset] :
                {std::pair("x", hints.x_offset), {"y", hints.y_offset}}) {
             if (!offset) continue;
             const std::string reads =
                 fmt::format("{} reads {} with a frame's first pixel", axis, *offset);
             draft.output.set({fmt::format("{}_offset", axis), std::to_string(*offset), reads, true,
                               reads + ", and not 0"});
           }
         },
         true});
  }

  void add_bases(std::uint32_t pixels_per_word) {
    std::vector<std::string> bases;
    bool round = true;
    for (const std::uint32_t position : trial_.shape.bases) {
      const std::int64_t base =
          std::int64_t{position} / pixels_per_word * context_.output.addresses_per_word;
      bases.push_back(base < kRoundAddress ? std::to_string(base) : fmt::format("0x{:X}", base));
      round = round && base % kRoundAddress == 0;
    }
    const std::string where = "a frame's first pixel goes to address " + join(bases, " or ");
    if (bases.size() == 1 || context_.output.is_in_memory()) {
      const std::string value = bases.size() == 1 ? bases[0] : "[" + join(bases, ", ") + "]";
      changes_.push_back(set_output({"base", value, where, true, round ? "" : where}, true));
      return;
    }
    // At a write port, two buffers are told apart by the address's top bit, which is left out.
    const std::int64_t apart = *trial_.shape.bases.rbegin() / pixels_per_word;
    const std::string address = output_.value("address");
    if (bases.size() != 2 || *trial_.shape.bases.begin() != 0 || (apart & (apart - 1)) != 0 ||
        address.find('[') != std::string::npos)
      return;
    const std::string low_bits = fmt::format("{}[{}:0]", address, __builtin_ctzll(apart) - 1);
    changes_.push_back(set_output(
        {"address", yaml_scalar(low_bits), "the bit above chooses between two buffers", true},
        true));
  }

  void add_addressing() {
    const OutputShape& shape = trial_.shape;
    if (output_.value("kind") != "memory" || shape.bases.empty() || trial_.wraps()) return;
    const auto count = static_cast<std::uint32_t>(trial_.pixels_per_word());
    const std::uint32_t step = shape.position_step / count;
    if (*shape.bases.rbegin() != 0 && output_.find("base") == nullptr &&
        output_.find("address_step") == nullptr) {
      add_bases(count);
    } else if (step > 1 && step * 8 <= 2U * context_.output.data_width &&
               output_.find("address_step") == nullptr) {
      changes_.push_back(set_output(
          {"address_step", std::to_string(step), "its addresses count bytes", true}, true));
    } else if (shape.line_stride > static_cast<std::uint32_t>(trial_.width) &&
               shape.line_stride <= 0xFFFF && output_.find("line_stride") == nullptr) {
      const bool round = (shape.line_stride & (shape.line_stride - 1)) == 0;
      const std::string apart =
          fmt::format("lines lie {} pixels apart in memory", shape.line_stride);
      changes_.push_back(set_output(
          {"line_stride", std::to_string(shape.line_stride), apart, true, round ? "" : apart},
          true));
    }
  }

  void add_window() {
    if (!hints_.window || output_.find("window") != nullptr) return;
    const Rect& kept = *hints_.window;
    if (std::max(trial_.width - kept.width, trial_.height - kept.height) < kSmallestCrop) return;
    Change change = set_output(
        {"window",
         fmt::format("{{x: {}, y: {}, width: {}, height: {}}}", kept.column, kept.row, kept.width,
                     kept.height),
         "only this part comes out", true,
         fmt::format("of {} x {} pixels only {} x {} come out, from column {} and row {} on",
                     trial_.width, trial_.height, kept.width, kept.height, kept.column, kept.row)},
        true);
    // It saves a trial.
    if (const std::optional<GuessedLine> turn = orientation()) {
      change.what += " and orientation: " + turn->value;
      change.apply = [crop = change.apply, turn = *turn](DesignDraft& draft) {
        crop(draft);
        draft.output.set(turn);
      };
    }
    changes_.push_back(std::move(change));
  }

  // Only a design with a module that is named for it may turn the picture.
  std::optional<GuessedLine> orientation() const {
    if (hints_.orientation == Orientation::upright || !context_.output.mirrored ||
        output_.find("orientation") != nullptr) {
      return std::nullopt;
    }
    const std::string& name = kOrientationNames[static_cast<int>(hints_.orientation)];
    return GuessedLine{"orientation", name, "a module on the way is named for that", true,
                       "the picture comes out " + name};
  }

  void add_orientation() {
    const std::optional<GuessedLine> turn = orientation();
    if (turn && !hints_.window) changes_.push_back(set_output(*turn, true));
  }

  // A design that is told where to crop may be meant to leave a margin.
  void add_crop_origin() {
    if (hints_.window || trial_.pixels_per_frame >= std::int64_t{trial_.width} * trial_.height)
      return;
    for (const auto& [key, width] : open_gates(context_, trial_.draft)) {
      if (width < 8 || trial_.draft.ties.value(key) != "0" ||
          !Spelling(key).ends_in("x_pos x_start x_offset start_x left"))
        continue;
      const GuessedLine line{key, "8", "its crop is whole from there", true,
                             fmt::format("with {} at 0, {}", key, trial_.outcome())};
      unlikely_.push_back(
          {"with " + key + " at 8", [line](DesignDraft& draft) { draft.ties.set(line); }});
    }
  }

  void add_marks() {
    if (!context_.output.blank.empty() && output_.find("de") == nullptr &&
        (trial_.share_wrong() > 0.1 || is_exact())) {
      unlikely_.push_back(
          set_output({"de", context_.output.blank, "it is high within the picture", true}));
    }
    if (fault_ != "no-frame-start" || output_.find("frame_start") == nullptr) return;
    changes_.push_back({"without frame_start", [](DesignDraft& draft) {
                          GuessedLine kind = draft.output.front();
                          kind.doubt = draft.output.value("frame_start") +
                                       " is never high with a pixel, so it is not checked";
                          draft.output.set(kind);
                          draft.output.remove("frame_start");
                        }});
  }

  // Arithmetic lies on the way, and next to no pixel is as it was.
  bool changes_pixels() const {
    return context_.output.computed && (fault_ == "wrong-pixels" || fault_ == "wrong-size") &&
           trial_.share_wrong() > 0.5;
  }

  void add_other_comparisons() {
    if (fault_ == "wrong-colours" && !trial_.shape.coloured && !context_.output.green.empty() &&
        output_.find("format") == nullptr) {
      changes_.push_back(
          {"as a grey picture", [green = context_.output.green](DesignDraft& draft) {
             draft.output.set({"data", green, "its three colours are alike", true});
             draft.output.set({"format", "grey", "its three colours are alike", true,
                               "the design's picture has no colour, so only its green is checked"});
           }});
    }
    if (!is_exact() || !changes_pixels()) return;
    const int width = context_.output.data_width;
    std::vector<const char*> formats;
    if (width == 24 || width == 32) formats = {"rgb888"};
    if (width == 16) formats = {"rgb565", "yuv422"};
    if (width == 12 && context_.guess.dout_width < 12) formats = {"rgb444"};
    if (width <= 16) formats.push_back("grey");
    for (const std::string format : formats) {
      changes_.push_back(
          {"as a picture in " + format,
           [=](DesignDraft& draft) {
             draft.output.remove("pixels_per_beat");
             draft.output.remove("first_pixel");
             draft.output.set({"format", format, "the picture is right in it", true});
             draft.output.set({"compare", "picture", "arithmetic changes the pixels", true,
                               format == "grey" ? "the design changes the pixels' values, so only "
                                                  "the picture's likeness is checked"
                                                : ""});
           },
           false});
    }
  }

  void add_polarities() {
    // A fault of single bits or pixels has nothing to do with them.
    if (trial_.share_wrong() < 0.5 && is_exact()) return;
    const GuessedSection& pins = trial_.draft.pins;
    for (Change& change : frame_valid_inversions(context_, trial_.draft)) {
      if (context_.guess.frame_valid_is_vsync) changes_.push_back(std::move(change));
    }
    if (context_.guess.line_valid_is_hsync && !pins.find("line_valid")->tried)
      changes_.push_back(invert_line_valid());
  }

  void add_geometry() {
    if (!is_exact() || !changes_pixels() || fault_ != "wrong-pixels") return;
    changes_.push_back(set_output({"compare", "geometry", "arithmetic changes the pixels", true,
                                   "the design changes the pixels' values, so only their number "
                                   "and marks are checked; `compare` takes a reference model"}));
  }

  const ChangeContext& context_;
  const Trial& trial_;
  const GuessedSection& output_;
  std::string fault_;
  Hints hints_;
  std::vector<Change> changes_;
  std::vector<Change> unlikely_;
};

}  // namespace

std::vector<Change> refinements(const ChangeContext& context, const Trial& trial) {
  return trial.mismatch() != nullptr ? Refiner(context, trial).find() : std::vector<Change>();
}

}  // namespace vsensor
