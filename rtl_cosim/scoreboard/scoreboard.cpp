#include "rtl_cosim/scoreboard/scoreboard.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "rtl_cosim/scoreboard/framer.h"
#include "rtl_cosim/scoreboard/i2c_checker.h"
#include "rtl_cosim/scoreboard/ledger.h"

namespace vsensor {
namespace {

// A frame is given up when this many more have passed, and this much time, or when the sensor has
// put out nothing for the longer time.
constexpr int kPatienceFrames = 4;
constexpr Time kLeastPatience = 2 * kMillisecond;
constexpr Time kIdlePatience = 100 * kMillisecond;
// After its last pixel, a frame is watched for this many line times in case more come.
constexpr int kQuietLines = 4;
constexpr Time kLeastQuiet = 10 * kMicrosecond;
// Of the design's frames that wait for the sensor's to end.
constexpr std::size_t kMostWaiting = 64;
constexpr std::size_t kMostWaitingPixels = std::size_t{16} << 20;

constexpr DiagnosticKind kInterfaceOff{
    "interface-off", Severity::warning,
    "A captured frame leaves the sensor by an interface that the design is not wired to."};

Time line_time(const MeasuredFrame& frame) {
  return (frame.end - frame.start) / std::max(frame.height, 1);
}

}  // namespace

std::vector<DiagnosticKind> scoreboard_diagnostics() {
  return {kInterfaceOff,   kDamagedFrame, kTornFrame, kLateOrDropped,
          kNothingChecked, kI2cBusStuck,  kI2cUnused};
}

// Puts the two streams of frames in order for the ledger, and decides how long to wait.
class Scoreboard::State {
 public:
  State(const TapFormat& format, Diagnostics& diagnostics, Scoreboard& owner)
      : format_(format),
        diagnostics_(diagnostics),
        framer_(format, [this](DesignFrame& frame) { design_frame_ended(frame); }),
        ledger_(format, diagnostics, [&owner](const FrameVerdict& verdict) {
          if (owner.on_verdict) owner.on_verdict(verdict);
        }) {
    meter_.on_start = [this](Time start) {
      sensor_start_ = start;
      sensor_first_pixel_ = kNever;
      return true;
    };
    meter_.on_end = [this](MeasuredFrame& frame) { sensor_frame_ended(frame); };
  }

  void observe(const Span& span) {
    meter_.observe(span);
    if (meter_.in_frame() && span.line_valid && sensor_first_pixel_ == kNever) {
      sensor_first_pixel_ = span.launch(0);
      interface_off_ =
          format_.zero_reserved ? span.serial == nullptr : (span.floating & kFloatDout) != 0;
      framer_.sensor_frame_began(sensor_first_pixel_, last_size_, line_time_);
    }
  }

  void take(const Beat* beats, std::size_t count) { framer_.take(beats, count); }
  void capture(Time start) { captures_.push_back(start); }
  const Score& score() const { return ledger_.score(); }
  Time drain_step() const { return quiet_time(); }

  std::optional<std::string> awaited(Time now) {
    const DesignFrame& open = framer_.open();
    if (ledger_.first_owed() != nullptr && !open.pixels.empty() &&
        now - std::max(open.end, last_capture_end_) >= quiet_time() && ledger_.is_owed(open)) {
      close_design_frame();
    }
    give_up_overdue(now);
    const Ledger::Entry* owed = ledger_.first_owed();
    if (owed == nullptr) return std::nullopt;
    return fmt::format("frame {} from the design's output", *owed->capture);
  }

  void finish() {
    if (ledger_.first_owed() != nullptr) close_design_frame();
    while (ledger_.first_owed() != nullptr) ledger_.give_up(framer_.beats_seen() == 0);
  }

 private:
  Time quiet_time() const { return std::max(kQuietLines * line_time_, kLeastQuiet); }

  void sensor_frame_ended(MeasuredFrame& frame) {
    while (!captures_.empty() && captures_.front() < sensor_start_) captures_.pop_front();
    const bool captured = !captures_.empty() && captures_.front() == sensor_start_;
    const Time end = frame.end;
    last_size_ = frame.pixels.size();
    if (last_size_ > 0) line_time_ = line_time(frame);
    period_ = end - (last_end_ > 0 ? last_end_ : frame.start);
    last_end_ = end;
    if (captured) last_capture_end_ = end;
    if (captured && interface_off_) {
      diagnostics_.report(
          kInterfaceOff, sensor_start_,
          format_.zero_reserved
              ? "the design is wired to the serial lanes, but the sensor does not drive them: set "
                "its PLL for the lanes and turn its serializer on"
              : "the design is wired to the parallel port, but the sensor lets DOUT float");
    }
    ledger_.add(frame, captured);
    pass_waiting();
    give_up_overdue(end);
  }

  void design_frame_ended(DesignFrame& frame) {
    const bool overlaps = meter_.in_frame() && frame.end >= sensor_first_pixel_;
    if (waiting_.empty() && !overlaps) {
      ledger_.add(frame);
    } else if (waiting_.size() < kMostWaiting && waiting_pixels_ < kMostWaitingPixels) {
      waiting_pixels_ += frame.pixels.size();
      waiting_.push_back(std::move(frame));
    }
  }

  void pass_waiting() {
    for (DesignFrame& frame : waiting_) ledger_.add(frame);
    waiting_.clear();
    waiting_pixels_ = 0;
  }

  void close_design_frame() {
    framer_.close();
    pass_waiting();
  }

  bool is_overdue(const Ledger::Entry& owed, Time now) const {
    if (owed.frame.pixels.empty() || ledger_.overfull()) return true;
    const Time patience = std::max(format_.timeout.value_or(kLeastPatience), period_);
    // A design that is still putting out a frame that may be this one, however slowly, may finish.
    const DesignFrame& open = framer_.open();
    if (open.marked && open.pixels.size() <= owed.frame.pixels.size() &&
        now - open.end < patience && open.start < deadline_start(owed)) {
      return false;
    }
    const Time waited = now - std::max(owed.frame.end, ledger_.last_progress());
    const int frames = kPatienceFrames + format_.latency_frames;
    if (ledger_.frames_since(owed) >= frames) return waited >= patience;
    const Time idle = format_.timeout.value_or(std::max(kIdlePatience, 2 * period_));
    return waited >= idle && now - last_end_ >= idle &&
           (!meter_.in_frame() || now - sensor_start_ >= 100 * idle);
  }

  // A frame of the design's that begins later than this is not waited for.
  Time deadline_start(const Ledger::Entry& owed) const {
    return std::max(owed.frame.end, ledger_.last_progress()) +
           std::max((kPatienceFrames + format_.latency_frames) * period_,
                    format_.timeout.value_or(kLeastPatience));
  }

  void give_up_overdue(Time now) {
    for (const Ledger::Entry* owed = ledger_.first_owed();
         owed != nullptr && is_overdue(*owed, now); owed = ledger_.first_owed()) {
      // The open frame is ended only if it can be the overdue one, or has swallowed it.
      const DesignFrame& open = framer_.open();
      const bool stale = now - open.end > std::max(period_, quiet_time()) ||
                         open.start <= owed->frame.end || !open.marked;
      if (!open.pixels.empty() && stale && !owed->frame.pixels.empty()) {
        close_design_frame();
      } else {
        ledger_.give_up(framer_.beats_seen() == 0);
      }
    }
  }

  TapFormat format_;
  Diagnostics& diagnostics_;
  bool interface_off_ = false;  // At the first pixel of the sensor's frame.
  FrameMeter meter_;
  Framer framer_;
  Ledger ledger_;
  std::deque<Time> captures_;
  std::vector<DesignFrame> waiting_;
  std::size_t waiting_pixels_ = 0;
  // Of the sensor's frame that is under way.
  Time sensor_start_ = 0;
  Time sensor_first_pixel_ = kNever;
  // Of the last one that ended.
  std::size_t last_size_ = 0;
  Time line_time_ = 0;
  Time period_ = 0;
  Time last_end_ = 0;
  Time last_capture_end_ = 0;
};

Scoreboard::Scoreboard(const TapFormat& format, Diagnostics& diagnostics)
    : state_(std::make_unique<State>(format, diagnostics, *this)) {}
Scoreboard::~Scoreboard() = default;

void Scoreboard::observe(const Span& span) { state_->observe(span); }
void Scoreboard::take(const Beat* beats, std::size_t count) { state_->take(beats, count); }
void Scoreboard::capture(Time start) { state_->capture(start); }
std::optional<std::string> Scoreboard::awaited(Time now) { return state_->awaited(now); }
Time Scoreboard::drain_step() const { return state_->drain_step(); }
void Scoreboard::finish() { state_->finish(); }
const Score& Scoreboard::score() const { return state_->score(); }

}  // namespace vsensor
