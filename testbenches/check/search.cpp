#include "testbenches/check/search.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.h"
#include "base/units.h"
#include "base/word_list.h"
#include "testbenches/check/sizes.h"
#include "testbenches/check/start_search.h"

namespace vsensor {
namespace {

// For each output. A design with a hand in the sensor is a board, and each trial of it is long.
constexpr int kTrials = 32;
constexpr int kTrialsOfABoard = 8;
constexpr std::size_t kOutputsTried = 3;
constexpr int kFewFrames = 4;
constexpr int kMostSkippedFrames = 70;
constexpr Time kLongestStartUp = 2 * kSecond;
constexpr int kFramesToJudge = 3;

// Whether the scoreboard knows the fault, which a wrong guess at an output seldom gives.
bool is_classic(const std::string& fault) {
  return !fault.empty() && !is_among(fault,
                                     "wrong-pixels wrong-size constant-data wrong-picture "
                                     "wrong-colours negative-picture no-output");
}

class Search {
 public:
  Search(DesignGuesser& guesser, const SearchOptions& options)
      : guesser_(guesser), options_(options), sensor_(options.sensor) {}

  SearchResult run() {
    guess_ = guesser_.guess(sensor_.part);
    DesignDraft draft = first_draft();
    if (guess_.outputs.empty()) {
      return {draft,
              "no output was found that the sensor's pixels reach together with a valid signal; "
              "name one as `output`"};
    }
    if (guess_.outputs.size() > 1) {
      options_.say("pixels pass", join(strings_of(guess_.outputs, &OutputChoice::name), ", "));
    }
    // Nearest the sensor, a design shows best whether it has started, and what it is built for.
    const OutputChoice& last = guess_.outputs.back();
    const bool plain = last.at_pins && !last.is_video() && !last.is_in_memory();
    std::size_t index = plain ? guess_.outputs.size() - 1 : 0;
    Trial trial = fit(index, draft, true);
    // A design file cannot name every signal inside a design.
    while (trial.refusal && !guess_.outputs[index].at_pins &&
           index + 1 < std::min(guess_.outputs.size(), kOutputsTried)) {
      trial = fit(++index, draft, true);
    }
    if (const auto other = sensor_for(trial)) {
      sensor_ = *other;
      return run();
    }
    if (!plain) return go_outwards(index, std::move(trial));
    if (!trial.passed() && trial.flowed && !is_classic(trial.fault()) && last.computed &&
        index > 0) {
      Trial inner = fit(0, trial.draft, false);
      if (inner.passed()) return conclude(0, std::move(inner), &trial);
    }
    return conclude(index, in_colour(index, std::move(trial)));
  }

  Time simulated() const { return simulated_; }

 private:
  DesignDraft first_draft() const {
    DesignDraft draft = guess_.draft;
    draft.settings.push_back({"sensor", std::string(sensor_.part->name), sensor_.reason});
    if (strap_) draft.settings.push_back(*strap_);
    for (const auto& [name, value, where] : options_.ties) {
      draft.ties.set({yaml_scalar(name), yaml_scalar(value), "as --tie says"});
    }
    // A line that is left to fill in does not stop a design that works without it.
    draft.start.remove("axi_write");
    return draft;
  }

  // If the design addresses another part, or this one with other straps.
  std::optional<SensorChoice> sensor_for(const Trial& trial) {
    if (!trial.unanswered_address || std::exchange(has_changed_sensor_, true)) return std::nullopt;
    const int address = *trial.unanswered_address;
    SensorChoice choice = sensor_;
    if (const Part* part = part_at_address(address, guess_.dout_width);
        part != nullptr && sensor_.stands_in) {
      choice = {part, fmt::format("it answers at 0x{:02X}, which the design addresses", address),
                true};
    }
    const std::vector<std::uint8_t>& addresses = choice.part->bus_addresses;
    if (std::count(addresses.begin(), addresses.end(), address) == 0) return std::nullopt;
    if (address != addresses.front()) {
      strap_ = {"options", fmt::format("{{bus_address: 0x{:02X}}}", address),
                "the design addresses it there", true,
                fmt::format("the design addresses 0x{:02X}, so the board must strap the sensor "
                            "away from 0x{:02X}",
                            address, addresses.front())};
    }
    return choice.part != sensor_.part || strap_ ? std::optional(choice) : std::nullopt;
  }

  ChangeContext context(std::size_t index) const {
    return {guess_, guess_.outputs[index], *sensor_.part, sensor_.stands_in, given_ties_};
  }

  // A counter may run on the slowest clock, or a slower one that a PLL makes, and may run twice.
  Patience patience(std::size_t index, const DesignDraft& draft, int frames) const {
    constexpr double kNoClock = 1e12;
    double hertz = kNoClock;
    for (const GuessedLine& clock : draft.clocks) {
      // A slower one is an I2C controller's, which counts no delay.
      const double own = parse_frequency(clock.value, {}).hertz();
      if (own >= 1e6) hertz = std::min(hertz, own);
    }
    if (hertz == kNoClock) hertz = sensor_.part->default_extclk.hertz();
    const auto time_of = [&](long long count) {
      return static_cast<Time>(
                 std::min(2.1 * static_cast<double>(count) / hertz, to_seconds(kLongestStartUp)) *
                 kSecond) +
             kMillisecond;
    };
    return {time_of(guess_.outputs[index].longest_count), frames,
            8 * kMillisecond + time_of(guess_.count_before_i2c) + guess_.slow_delay_before_i2c};
  }

  Trial attempt(std::size_t index, DesignDraft draft, const std::string& what,
                int frames = kFewFrames) {
    // A picture is judged on its default scene.
    draft.settings.remove("scene");
    if (draft.output.value("compare") != "picture" && draft.output.value("kind") != "video") {
      draft.settings.set({"scene", "{chart: codes}", "it takes DOUT through every value"});
    }
    const Patience wait = patience(index, draft, frames);
    if (!std::exchange(has_saved_, true)) options_.save(draft);
    Trial trial = run_trial(std::move(draft), wait, options_.trial);
    if (trial.passed()) options_.save(conclude(index, trial).draft);
    --trials_left_;
    simulated_ += trial.result.simulated;
    options_.say("tried", what + ": " + trial.outcome());
    return trial;
  }

  // What an output nearer the sensor has shown holds further on too.
  void carry_on(const Trial& inner, const OutputChoice& choice, GuessedSection& output) const {
    if (const GuessedLine* window = inner.draft.output.find("window")) output.set(*window);
    // With no arithmetic on the way, colours can only be the bytes that were joined there.
    const int red_bits = inner.draft.output.value("format") == "rgb444" ? 4 : 5;
    if (inner.pixels_per_word() == 2 && guess_.dout_width <= 8 && !choice.computed &&
        !choice.green.empty() && choice.data_width == red_bits) {
      output.remove("compare");
    }
  }

  // The best that can be made of that output. `inner` is a trial that has passed.
  Trial fit(std::size_t index, DesignDraft draft, bool is_first, const Trial* inner = nullptr) {
    guess_.use_output(guess_.outputs[index], draft);
    if (inner != nullptr) carry_on(*inner, guess_.outputs[index], draft.output);
    if (is_first) tell_part_size(index, draft);
    seen_ = {};
    std::string what = "at " + guess_.outputs[index].name;
    if (is_first && has_register_bus(draft)) what += apply_start(index, draft);
    Trial trial = attempt(index, draft, what, is_first ? kFewFrames : kFewFrames + skipped_frames_);
    trials_left_ = trial.steers ? kTrialsOfABoard : kTrials;
    if (trial.refusal || !is_first) return refine(index, std::move(trial));
    if (const auto longer = longer_reset(trial))
      trial = attempt(index, *longer, "with a longer reset");
    if (const auto scaled = clock_for_extclk(trial))
      trial = attempt(index, *scaled, "with a clock that suits EXTCLK");
    if (trial.pixels_per_frame == 0 && !trial.steers && !has_register_bus(draft)) {
      draft = trial.draft;
      if (const std::string with = apply_start(index, draft); !with.empty()) {
        if (Trial started = attempt(index, draft, what + with); started.flowed) trial = started;
      }
    }
    if (!trial.flowed && trial.result.passed()) trial = wake(index, std::move(trial));
    skipped_frames_ = trial.skipped_frames;
    return refine(index, std::move(trial));
  }

  // Returns words for what it has changed, if anything.
  std::string apply_start(std::size_t index, DesignDraft& draft) const {
    const std::optional<Change> start = find_start(context(index), draft, options_.trial);
    if (start) start->apply(draft);
    return start ? ", " + start->what : "";
  }

  void tell_part_size(std::size_t index, DesignDraft& draft) const {
    if (guess_.size_inputs.empty()) return;
    const Rect window = sensor_.part->array.reset_window;
    tell_size(context(index), window.width, window.height, draft);
  }

  // A design that passes its own reset on to the sensor needs it as long as a board gives it.
  std::optional<DesignDraft> longer_reset(const Trial& trial) const {
    const Diagnostic* found = trial.diagnostic(kResetTooShort);
    if (found == nullptr || trial.draft.resets.empty() ||
        found->time > trial.released + kMicrosecond)
      return std::nullopt;
    DesignDraft draft = trial.draft;
    const Time time = std::max(sensor_.part->reset_time, kMicrosecond) + 10 * kMicrosecond;
    draft.settings.set({"reset_time", fmt::format("{}us", time / kMicrosecond),
                        "it passes its reset on to the sensor", true});
    return draft;
  }

  // A frequency that nothing gave is no reason to clock the sensor out of its range.
  std::optional<DesignDraft> clock_for_extclk(const Trial& trial) const {
    if (guess_.unknown_clocks.size() != 1 || trial.draft.pins.find("extclk") == nullptr ||
        trial.result.extclk.stopped() || trial.diagnostic(kClockOutOfRange) == nullptr) {
      return std::nullopt;
    }
    DesignDraft draft = trial.draft;
    const std::string& key = guess_.unknown_clocks.front();
    const double hertz = parse_frequency(draft.clocks.value(key), {}).hertz() *
                         sensor_.part->default_extclk.hertz() / trial.result.extclk.hertz();
    draft.clocks.set({key, format_frequency(hertz),
                      "it gives the part's usual EXTCLK; give the board's frequency", true});
    return draft;
  }

  // A design for a part that is not modelled may wait for that part's acknowledge.
  static void answer_for_part(int address, std::vector<Change>& changes) {
    const GuessedLine device{
        "i2c_devices", fmt::format("[0x{:02X}]", address), "the design addresses it", true,
        fmt::format("the design sets up a part at 0x{:02X} that is not modelled, so its writes are "
                    "acknowledged and not checked",
                    address)};
    changes.push_back({"", [](DesignDraft& /*draft*/) {}});
    for (Change& change : changes) {
      change.what = fmt::format("with a device at 0x{:02X}{}{}", address,
                                change.what.empty() ? "" : " and ", change.what);
      change.apply = [device, apply = change.apply](DesignDraft& draft) {
        apply(draft);
        draft.settings.set(device);
      };
    }
  }

  Trial wake(std::size_t index, Trial asleep) {
    std::vector<Change> changes = wake_ups(context(index), asleep);
    if (asleep.unanswered_address && sensor_.names_another)
      answer_for_part(*asleep.unanswered_address, changes);
    for (const int frames : {kFewFrames, kMostSkippedFrames}) {
      if (frames != kFewFrames && (asleep.unanswered_address || asleep.width == 0)) break;
      // Of many frames, only the likeliest are worth the time.
      const std::size_t count = frames == kFewFrames
                                    ? changes.size()
                                    : std::min<std::size_t>(changes.size(), asleep.steers ? 0 : 1);
      if (frames != kFewFrames) {
        Trial trial = attempt(index, asleep.draft, fmt::format("for {} frames", frames), frames);
        if (trial.flowed) return trial;
      }
      for (std::size_t i = 0; i < count && (trials_left_ > 0 || frames != kFewFrames); ++i) {
        DesignDraft draft = asleep.draft;
        changes[i].apply(draft);
        Trial trial = attempt(index, draft, changes[i].what, frames);
        if (trial.flowed) {
          trials_left_ = std::max(trials_left_, kTrialsOfABoard / 2);
          return trial;
        }
      }
    }
    return asleep;
  }

  // Returns a trial that passed if there is one, else the one that the evidence leads to.
  Trial refine(std::size_t index, Trial from) {
    if (from.passed()) return from;
    std::optional<Trial> best;
    for (const Change& change : refinements(context(index), from)) {
      DesignDraft draft = from.draft;
      change.apply(draft);
      if (trials_left_ <= 0 || !seen_.insert(draft.text()).second) continue;
      Trial next = attempt(index, draft, change.what, kFewFrames + skipped_frames_);
      const bool same = next.outcome() == from.outcome();
      if (!next.flowed || same) continue;
      next = refine(index, std::move(next));
      if (next.passed()) return next;
      const bool explains = change.evident || next.share_wrong() < from.share_wrong() / 2 ||
                            (!is_classic(from.fault()) && is_classic(next.fault()) &&
                             (next.share_wrong() <= from.share_wrong() ||
                              next.result.rtl->compare == Compare::picture));
      if (!best && explains) best = std::move(next);
    }
    return best ? std::move(*best) : std::move(from);
  }

  // A monochrome sensor hides every fault of a demosaic's colours.
  Trial in_colour(std::size_t index, Trial trial) {
    const std::vector<Option>& all = sensor_.part->options;
    const bool is_mono = std::any_of(all.begin(), all.end(), [](const Option& option) {
      return option.name == "mono" && option.default_value != 0;
    });
    if (!is_mono || !trial.passed() || !trial.shape.coloured ||
        trial.draft.output.value("compare") != "picture") {
      return trial;
    }
    DesignDraft draft = trial.draft;
    GuessedLine options =
        strap_.value_or(GuessedLine{"options", "{}", "the design makes colours", true});
    options.value.insert(1, strap_ ? "mono: false, " : "mono: false");
    draft.settings.set(options);
    Trial coloured = attempt(index, draft, "with the colour part", kFewFrames + skipped_frames_);
    if (coloured.passed()) return coloured;
    GuessedLine compare = *trial.draft.output.find("compare");
    compare.doubt =
        "the design makes colours, but is checked with the monochrome part; with the colour one, " +
        coloured.outcome();
    trial.draft.output.set(compare);
    return trial;
  }

  // From an output inside to the last one that pixels pass rightly.
  SearchResult go_outwards(std::size_t index, Trial first) {
    const std::size_t last = guess_.outputs.size() - 1;
    for (std::size_t next = index + 1;
         first.flowed && !first.passed() && next <= last && next < kOutputsTried; ++next) {
      Trial other = fit(next, first.draft, false);
      if (other.passed()) std::tie(index, first) = std::pair(next, std::move(other));
    }
    if (!first.passed()) return conclude(index, std::move(first));
    std::optional<Trial> failed;
    for (std::size_t next = last, tried = 0; next > index && tried < kOutputsTried; --next) {
      // Within the design, a word that arithmetic has made may hold anything.
      const OutputChoice& output = guess_.outputs[next];
      if (next != last && output.computed && output.lines.find("compare") == nullptr) continue;
      ++tried;
      Trial trial = fit(next, first.draft, false, &first);
      if (trial.passed())
        return conclude(next, in_colour(next, std::move(trial)), failed ? &*failed : nullptr);
      if (next == last && is_at_fault(output, trial, first))
        return conclude(next, std::move(trial));
      if (!failed) failed = std::move(trial);
    }
    return conclude(index, std::move(first), failed ? &*failed : nullptr);
  }

  // Whether a failure at the design's last output can be nothing that it is meant to do.
  bool is_at_fault(const OutputChoice& output, const Trial& trial, const Trial& inner) const {
    const std::string fault = trial.fault();
    if (!output.at_pins || trial.refusal) return false;
    if (fault.empty()) return !trial.result.passed();
    // Colours can be laid out in a memory in too many ways.
    if (output.is_in_memory() && (output.computed || !is_classic(fault))) return false;
    // A size that was guessed for this output, wrongly, shears or tears the picture.
    if (trial.draft.settings.value("size") != inner.draft.settings.value("size") &&
        !is_among(fault, "mirrored flipped rotated wrong-bayer-phase red-blue-swapped")) {
      return false;
    }
    // Another part may have its colours in another order, and its own ways to mirror.
    const bool for_another = sensor_.names_another || trial.unanswered_address ||
                             trial.draft.settings.find("size_set_by") != nullptr;
    if (for_another && is_among(fault, "wrong-bayer-phase red-blue-swapped")) return false;
    return is_classic(fault) && !(output.mirrored && is_among(fault, "mirrored flipped rotated"));
  }

  void add_start_up(const Trial& trial, DesignDraft& draft) const {
    const Time wait = trial.flowed ? trial.start_up : trial.first_transfer + kMillisecond;
    if (trial.steers) {
      draft.start.push_back({"wait", fmt::format("{}us", (wait + kMicrosecond - 1) / kMicrosecond),
                             "it has set the sensor up and started by then", true});
    } else if (trial.skipped_frames > 0) {
      const std::string lets =
          fmt::format("it skips {} after its reset", counted(trial.skipped_frames, "frame"));
      draft.output.set({"skip_frames", std::to_string(trial.skipped_frames), lets, true, lets});
    }
    const bool own_size = trial.programs && draft.settings.find("size") == nullptr && trial.flowed;
    if (own_size && trial.width > 0 && !trial.unanswered_address) {
      draft.settings.set({"size", fmt::format("{}x{}", trial.width, trial.height),
                          "the sensor has it once the design has set it up", true});
    }
  }

  void doubt_dropped_bits(const Trial& trial, DesignDraft& draft) const {
    const int wired = std::min(guess_.dout_width, sensor_.part->array.bits);
    const std::string format = draft.output.value("format");
    if (draft.output.find("compare") != nullptr || !format.empty() || trial.kept_bits >= wired)
      return;
    GuessedLine line = draft.output.front();
    line.doubt = fmt::format("of the {} bits that the design takes, only the top {} come out",
                             wired, trial.kept_bits);
    draft.output.set(line);
  }

  void doubt_clocks(DesignDraft& draft) const {
    for (const std::string& key : guess_.unknown_clocks) {
      GuessedLine line = *draft.clocks.find(key);
      line.doubt = fmt::format(
          "nothing gives the frequency of {}, and what this run finds may be due to the {} that is "
          "guessed",
          key, line.value);
      draft.clocks.set(line);
    }
  }

  // `further` is the failed trial of an output that lies further out.
  SearchResult conclude(std::size_t index, Trial trial, const Trial* further = nullptr) const {
    const OutputChoice& output = guess_.outputs[index];
    SearchResult result{trial.draft};
    DesignDraft& draft = result.draft;
    draft.settings.set(
        {"frames", std::to_string(kFramesToJudge), "enough to show one that is dropped"});
    add_start_up(trial, draft);
    if (trial.passed()) doubt_dropped_bits(trial, draft);
    if (!trial.passed() || trial.diagnostic(kI2cTiming) != nullptr) doubt_clocks(draft);
    if (!output.at_pins) {
      GuessedLine line = draft.output[1];
      line.doubt = fmt::format(
          "pixels are checked only as far as {}{}", output.name,
          further != nullptr ? "; further on, " + further->outcome() : ", inside the design");
      draft.output.set(line);
    }
    if (trial.refusal) {
      result.obstacle = *trial.refusal;
    } else if (!trial.flowed && trial.result.passed() && !trial.unanswered_address) {
      const std::string why = why_asleep(context(index), draft);
      if (!why.empty()) result.obstacle = "no pixel comes out: " + why;
    } else if (trial.mismatch() != nullptr &&
               start_may_be_at_fault(draft, is_classic(trial.fault()))) {
      result.obstacle = "the steps that start the design were found by trial, and with them " +
                        trial.outcome() + "; run the file if they are right, or mend them first";
    } else if (trial.flowed && trial.mismatch() != nullptr && !is_classic(trial.fault()) &&
               (!output.at_pins || draft.output.find("format") != nullptr)) {
      // The place or the format is a guess, and is likelier to be wrong than the design.
      result.obstacle =
          fmt::format("no output was found with pixels that can be compared; at {}, {}",
                      output.name, trial.outcome());
    }
    return result;
  }

  DesignGuesser& guesser_;
  const SearchOptions& options_;
  const std::vector<std::string> given_ties_ =
      strings_of(options_.ties, [](const auto& tie) { return yaml_scalar(tie.name); });
  SensorChoice sensor_;
  std::optional<GuessedLine> strap_;
  bool has_saved_ = false;
  bool has_changed_sensor_ = false;
  DesignGuess guess_;
  int trials_left_ = 0;
  Time simulated_ = 0;
  int skipped_frames_ = 0;
  std::set<std::string> seen_;  // Drafts that have been tried.
};

}  // namespace

SearchResult search_design(DesignGuesser& guesser, const SearchOptions& options) {
  Search search(guesser, options);
  SearchResult result = search.run();
  if (search.simulated() > 0)
    options.say("trials", format_duration(search.simulated()) + " simulated");
  return result;
}

}  // namespace vsensor
