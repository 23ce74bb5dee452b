// Single-data-rate SDRAM.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/units.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/memory/memory.h"

namespace vsensor {
namespace {

struct SdramPlace {
  std::uint32_t bank = 0;
  std::uint32_t row = 0;
  std::uint32_t column = 0;

  std::uint64_t key() const { return (std::uint64_t{row} * 4 + bank) * 2048 + column; }
};

// Gives a place the address that the design knows it by. Without `columns` in the file, the layout
// is taken from the first write that goes on from the end of the first row to the start of another.
class SdramAddresses {
 public:
  SdramAddresses(const MemorySpec& spec, const MemoryLayout& layout)
      : columns_(spec.columns),
        order_(spec.order),
        banks_(1U << layout.pin("ba").width),
        rows_(1U << layout.pin("address").width) {}

  std::uint64_t of_write(const SdramPlace& place) {
    if (columns_ == 0) learn(place);
    const std::uint64_t page = order_ == MemorySpec::Order::bank_row_column
                                   ? place.bank * rows_ + place.row
                                   : place.row * banks_ + place.bank;
    return page * (columns_ != 0 ? columns_ : 2048) + place.column;
  }

 private:
  void learn(const SdramPlace& place) {
    if (place.bank == 0 && place.row == 0) {
      first_row_words_ = place.column + 1;
    } else if (place.bank + place.row == 1 && place.column == 0 && first_row_words_ >= 256 &&
               (first_row_words_ & (first_row_words_ - 1)) == 0) {
      columns_ = first_row_words_;
      if (place.bank == 1) order_ = MemorySpec::Order::row_bank_column;
    }
  }

  std::uint64_t columns_;
  MemorySpec::Order order_;
  std::uint64_t banks_;
  std::uint64_t rows_;
  std::uint32_t first_row_words_ = 0;
};

class Sdram final : public Memory {
 public:
  explicit Sdram(const Context& context) : Memory(context) { last_edge_ = kLongAgo; }

  Time end_step(Time time, bool clock_rose, const std::uint32_t* before,
                const std::uint32_t* after) override {
    if (clock_rose) take_edge(time, MemoryLevels(before));
    if (after != nullptr) take_change(time, MemoryLevels(before));
    return due();
  }

 private:
  // With no pad delays, a clock that is shifted a little late would take what has only just been
  // launched. A real part takes that at its next edge.
  [[gnu::noinline]] void take_edge(Time time, MemoryLevels before) {
    now_ = time;
    period_ = time - std::exchange(last_edge_, time);
    const Time settled = time - set_up_time_;
    const auto is_unsettled = [&](const Levels& levels) { return levels.until > settled; };
    const bool latest = changed_ <= settled;
    rising_edge(latest
                    ? before
                    : MemoryLevels(
                          std::find_if(recent_.begin(), recent_.end(), is_unsettled)->words.data()),
                latest);
  }

  void take_change(Time time, MemoryLevels before) {
    idle_until_ = kLongAgo;
    const bool soon = std::exchange(changed_, time) > time - set_up_time_;
    if (soon || recent_.size() > 1) forget_settled_levels(time);
    recent_.back().until = time;
    // The wrapper packs the pins into three words, which is quick to copy if the compiler knows it.
    const auto copy = [&](std::size_t words) {
      std::memcpy(recent_.back().words.data(), before.bytes({}), sizeof(std::uint32_t) * words);
    };
    layout_.out_words == 3 ? copy(3) : copy(layout_.out_words);
  }

  // Leaves room for one more.
  [[gnu::noinline]] void forget_settled_levels(Time time) {
    const auto is_old = [&](const Levels& levels) { return levels.until <= time - set_up_time_; };
    recent_.erase(recent_.begin(), std::find_if_not(recent_.begin(), recent_.end(), is_old));
    recent_.emplace_back();
  }

  // The levels of RAS#, CAS# and WE#.
  enum Command { kLoadMode, kRefresh, kPrecharge, kActive, kWrite, kRead, kTerminate, kNop };
  static constexpr std::array kNames = {"LOAD MODE", "AUTO REFRESH", "PRECHARGE",      "ACTIVE",
                                        "WRITE",     "READ",         "BURST TERMINATE"};
  static constexpr std::uint32_t kA10 = 1U << 10;
  static constexpr std::uint32_t kFullPage = 0;
  static constexpr std::uint64_t kNoRead = ~std::uint64_t{0};
  static constexpr Time kRefreshPeriod = 64 * kMillisecond;

  struct Levels {
    Time until = kLongAgo;
    std::array<std::uint32_t, 11> words{};  // One for each signal, and two for the data.
  };
  struct Bank {
    bool open = false;
    bool left_by_reset = false;  // A reset cut the design off before it could close the row.
    std::uint32_t row = 0;
    Time activated = kLongAgo;
    Time precharged = kLongAgo;
    Time written = kLongAgo;
  };
  struct Burst {
    Command command = kNop;  // kRead or kWrite while it runs.
    SdramPlace start;
    std::uint32_t length = 0;
    std::uint32_t done = 0;
    bool auto_precharge = false;
  };

  // `latest` says that the pins have not changed since.
  void rising_edge(MemoryLevels pins, bool latest) {
    const bool cke = cke_.width == 0 || pins.high(cke_);
    if (in_reset_) {
      for (Bank& bank : banks_) bank.left_by_reset = bank.open;
    }
    check_refresh_rate();
    idle_until_ = kLongAgo;
    // CKE counts from the next edge on.
    if (!std::exchange(enabled_, cke)) return;
    self_refresh_ = false;
    const std::uint32_t code = pins.narrow(ras_) << 2 | pins.narrow(cas_) << 1 | pins.narrow(we_);
    const Command command = pins.high(cs_) ? kNop : static_cast<Command>(code);
    if (driven_ != 0 && layout_.bidirectional) check_bus(command, pins);
    if (command != kNop) execute(command, pins);
    if (command == kRefresh && !cke) self_refresh_ = true;
    const std::uint64_t unmasked = strobes_of(dqm_, ~pins.narrow(dqm_));
    if (burst_.command != kNop) continue_burst(pins, unmasked);
    // DQM masks a write at once, and a read two clocks later.
    launch_read_data(std::exchange(unmasked_before_, unmasked));
    if (latest && command == kNop && cke && started_ && !in_reset_ && burst_.command == kNop &&
        driven_ == 0 && reads_[0] == kNoRead && reads_[1] == kNoRead) {
      idle_until_ = refresh_due_ + refresh_slack_.value;
    }
  }

  void execute(Command command, MemoryLevels pins) {
    const std::uint32_t address = pins.narrow(address_);
    const std::uint32_t bank = pins.narrow(ba_);
    if (!commanded_) {
      // Registers that have not been clocked yet hold 0, which looks like this command.
      if (command == kLoadMode && address == 0) return;
      require_gap(start_up_, now_, "the first command", 0, "power-up");
      commanded_ = true;
    }
    const char* name = kNames.at(command);
    require_gap(t_rfc_, now_, name, refreshed_, "AUTO REFRESH");
    require_gap(t_mrd_, now_, name, mode_loaded_, "LOAD MODE");
    if (command == kActive) {
      activate(bank, address);
    } else if (command == kRead || command == kWrite) {
      begin_burst(command, bank, address);
    } else if (command == kTerminate) {
      end_burst(now_);
    } else if (command == kPrecharge) {
      for (std::uint32_t i = 0; i < banks_.size(); ++i) {
        if (i == bank || (address & kA10) != 0) precharge(i);
      }
      precharged_any_ = true;
      precharged_all_ = precharged_all_ || (address & kA10) != 0;
    } else {
      require_idle_banks(name);
      if (command == kRefresh) refresh();
      // With another bank it is the extended mode register of a low-power part.
      if (command == kLoadMode && bank == 0) load_mode(address);
      if (command == kLoadMode) mode_loaded_ = now_;
    }
  }

  [[gnu::noinline]] void require_idle_banks(const char* name) {
    for (std::size_t i = 0; i < banks_.size(); ++i) {
      Bank& bank = banks_[i];
      if (bank.left_by_reset) bank.open = false;
      if (bank.open) {
        report_protocol(now_, "open bank",
                        fmt::format("{} comes while row {} of bank {} is open; PRECHARGE all "
                                    "banks first, with A10 high",
                                    name, bank.row, i));
      }
      require_gap(t_rp_, now_, name, bank.precharged, "a precharge");
    }
  }

  void refresh() {
    refreshed_ = now_;
    ++refreshes_;
    // Refreshes in a burst count for later, but no row keeps for more than one period.
    refresh_due_ = std::min(refresh_due_ + t_refi_.value, now_ + kRefreshPeriod);
  }

  void check_refresh_rate() {
    const bool overdue = now_ - refresh_due_ > refresh_slack_.value;
    if (overdue || in_reset_ || self_refresh_ || !started_) count_refreshes_anew(overdue);
  }

  [[gnu::noinline]] void count_refreshes_anew(bool overdue) {
    if (overdue && !in_reset_ && !self_refresh_ && started_) {
      Limit broken = t_refi_;
      broken.from_file = t_refi_.from_file || refresh_slack_.from_file;
      report_limit(now_, broken,
                   fmt::format("{} AUTO REFRESH commands came in {}, too few to keep the data",
                               refreshes_ - refreshes_uncounted_,
                               format_duration(now_ - refresh_counted_from_)));
    }
    refresh_due_ = refresh_counted_from_ = now_;
    refreshes_uncounted_ = refreshes_;
  }

  [[gnu::noinline]] void load_mode(std::uint32_t mode) {
    const std::uint32_t length = mode & 7;
    const std::uint32_t latency = mode >> 4 & 7;
    interleaved_ = (mode & 8) != 0;
    single_writes_ = (mode & 0x200) != 0;
    burst_length_ = length < 4 ? 1U << length : kFullPage;
    latency_ = std::clamp(latency, 1U, 3U);
    has_mode_ = true;
    const char* fault = latency != latency_           ? "a reserved CAS latency"
                        : length >= 4 && length != 7  ? "a reserved burst length"
                        : length == 7 && interleaved_ ? "a full-page burst that is interleaved"
                        : (mode & 0x180) != 0         ? "a test mode, as A8 or A7 is high"
                                                      : nullptr;
    if (fault != nullptr) {
      report_protocol(now_, "mode", fmt::format("the mode 0x{:03X} asks for {}", mode, fault));
    }
    const Limit& shortest = latency_ == 3 ? t_ck_cl3_ : t_ck_cl2_;
    if (period_ < shortest.value - kRounding) {
      report_limit(now_, shortest,
                   fmt::format("a clock period of {} is too short for CAS latency {}",
                               format_duration(period_), latency_));
    }
  }

  void check_start_up() const {
    if (!precharged_any_) {
      report(kMemoryMarginal, now_, "start-up precharge", "the start-up sequence has no PRECHARGE");
    } else if (!precharged_all_) {
      report(kMemoryRemark, now_, "start-up precharge",
             "the start-up PRECHARGE has A10 low, so it is for one bank; data sheets ask for all");
    }
    if (refreshes_ < 2) {
      report(kMemoryMarginal, now_, "start-up refresh",
             fmt::format("the start-up sequence has {} AUTO REFRESH, and needs at least 2",
                         refreshes_));
    }
  }

  [[gnu::noinline]] void activate(std::uint32_t index, std::uint32_t row) {
    if (!std::exchange(started_, true)) check_start_up();
    Bank& bank = banks_.at(index);
    if (bank.open && !bank.left_by_reset) {
      report_protocol(now_, "active",
                      fmt::format("ACTIVE opens row {} of bank {} while its row {} is still open; "
                                  "PRECHARGE the bank first",
                                  row, index, bank.row));
    }
    require_gap(t_rp_, now_, "ACTIVE", bank.precharged, "the bank's precharge");
    require_gap(t_rc_, now_, "ACTIVE", bank.activated, "the bank's last ACTIVE");
    for (const Bank& other : banks_) {
      if (&other != &bank) require_gap(t_rrd_, now_, "ACTIVE", other.activated, "another bank's");
    }
    bank = {true, false, row, now_};
  }

  [[gnu::noinline]] void precharge(std::uint32_t index) {
    if (burst_.command != kNop && burst_.start.bank == index) end_burst(now_);
    Bank& bank = banks_.at(index);
    // At power-up any bank may be open. Later, an idle one ignores the command.
    if (!started_) bank.precharged = now_;
    if (!bank.open) return;
    require_gap(t_ras_, now_, "PRECHARGE", bank.activated, "ACTIVE");
    require_gap(t_wr_, now_, "PRECHARGE", bank.written, "the last word that is written");
    if (now_ - bank.activated > t_ras_max_.value && !bank.left_by_reset) {
      report_limit(now_, t_ras_max_,
                   "a row stays open for " + format_duration(now_ - bank.activated));
    }
    bank.open = false;
    bank.precharged = now_;
  }

  void begin_burst(Command command, std::uint32_t index, std::uint32_t address) {
    const char* name = kNames.at(command);
    end_burst(now_);
    const Bank& bank = banks_.at(index);
    if (!has_mode_ || !bank.open) return refuse_burst(name, index);
    require_gap(t_rcd_, now_, name, bank.activated, "ACTIVE");
    if (command == kWrite) reads_.fill(kNoRead);
    // A10 is no part of the column.
    const std::uint32_t column = ((address & (kA10 - 1)) | (address >> 1 & kA10)) & (columns_ - 1);
    const std::uint32_t length = command == kWrite && single_writes_ ? 1 : burst_length_;
    burst_ = {command,
              {index, bank.row, column},
              length,
              0,
              (address & kA10) != 0 && length != kFullPage};
  }

  [[gnu::cold]] void refuse_burst(const char* name, std::uint32_t bank) const {
    if (!has_mode_) {
      return report_protocol(now_, "no mode",
                             fmt::format("{} comes before the mode register is loaded", name));
    }
    report_protocol(
        now_, "closed bank",
        fmt::format("{} goes to bank {}, which has no open row; ACTIVE must come first, and "
                    "again after each access with A10 high",
                    name, bank));
  }

  // `time` is that of the first edge without a word.
  void end_burst(Time time) {
    if (std::exchange(burst_.command, kNop) == kNop || !burst_.auto_precharge) return;
    // The part itself holds an auto precharge back until tRAS and tWR have passed.
    Bank& bank = banks_.at(burst_.start.bank);
    bank.open = false;
    bank.precharged = std::max({time, bank.activated + t_ras_.value, bank.written + t_wr_.value});
  }

  void continue_burst(MemoryLevels pins, std::uint64_t unmasked) {
    SdramPlace place = burst_.start;
    const std::uint32_t wrap = (burst_.length == kFullPage ? columns_ : burst_.length) - 1;
    const std::uint32_t step =
        interleaved_ ? place.column ^ burst_.done : place.column + burst_.done;
    place.column = (place.column & ~wrap) | (step & wrap);
    if (burst_.command == kRead) {
      reads_.at(latency_ - 1) = place.key();
    } else if (unmasked != 0) {
      banks_.at(place.bank).written = now_;
      storage_.write(place.key(), pins.bytes(dq_out_), unmasked);
      if (on_write) tell_of_write(now_, addresses_.of_write(place), pins.bytes(dq_out_), unmasked);
    }
    if (++burst_.done == burst_.length) end_burst(now_ + period_);
  }

  // The word that is due at the next edge leaves after this one.
  void launch_read_data(std::uint64_t unmasked) {
    const std::uint64_t word = reads_[0];
    reads_ = {reads_[1], reads_[2], kNoRead};
    if (word == kNoRead && driven_ == 0) return;
    driven_ = word != kNoRead ? unmasked : 0;
    launched_ = {word != kNoRead ? read_bytes(word, unmasked) : 0, launched_[0], launched_[1]};
    set_later(now_ + read_delay_.value + kRounding, dq_in_, launched_[0], driven_ != 0);
  }

  // A word that was read is due at this edge.
  void check_bus(Command command, MemoryLevels pins) const {
    // Two drivers give the OR of their levels, and earlier words may still be on their way.
    const std::uint64_t foreign =
        pins.value(dq_out_) & ~(launched_[0] | launched_[1] | launched_[2]);
    bool clash = command == kWrite;
    for (int i = 0; foreign != 0 && i < word_bytes_; ++i) {
      clash = clash || ((driven_ >> i & 1) != 0 && (foreign >> (8 * i) & 0xFF) != 0);
    }
    if (!clash) return;
    report_protocol(now_, "contention",
                    "the design drives DQ while the SDRAM puts read data on it; wait for the "
                    "burst's end, or raise DQM two clocks before");
  }

  const MemoryPin cke_ = layout_.pin("cke");
  const MemoryPin cs_ = layout_.pin("cs_n");
  const MemoryPin ras_ = layout_.pin("ras_n");
  const MemoryPin cas_ = layout_.pin("cas_n");
  const MemoryPin we_ = layout_.pin("we_n");
  const MemoryPin ba_ = layout_.pin("ba");
  const MemoryPin address_ = layout_.pin("address");
  const MemoryPin dqm_ = layout_.pin("dqm");
  const MemoryPin dq_out_ = layout_.pin("dq_out");
  const MemoryPin dq_in_ = layout_.pin("dq_in");
  const Limit t_rcd_ = limit("t_rcd");
  const Limit t_rp_ = limit("t_rp");
  const Limit t_ras_ = limit("t_ras");
  const Limit t_ras_max_ = limit("t_ras_max");
  const Limit t_rc_ = limit("t_rc");
  const Limit t_rfc_ = limit("t_rfc");
  const Limit t_rrd_ = limit("t_rrd");
  const Limit t_wr_ = limit("t_wr");
  const Limit t_mrd_ = limit("t_mrd");
  const Limit t_ck_cl2_ = limit("t_ck_cl2");
  const Limit t_ck_cl3_ = limit("t_ck_cl3");
  const Limit t_refi_ = limit("t_refi");
  const Limit refresh_slack_ = limit("refresh_slack");
  const Limit start_up_ = limit("start_up");
  const Time set_up_time_ = std::max<Time>(limit("t_is").value, 1);
  const Limit read_delay_ = limit("read_delay");
  // A design for a part with fewer columns works on one with more, unless it relies on the wrap.
  const std::uint32_t columns_ = spec_.columns != 0 ? spec_.columns : 1024;
  SdramAddresses addresses_{spec_, layout_};

  Time changed_ = kLongAgo;
  std::vector<Levels> recent_{1};  // What the pins were within a set-up time of that.
  Time now_ = kLongAgo;
  Time period_ = 0;
  bool enabled_ = false;
  bool self_refresh_ = false;
  bool commanded_ = false;
  bool started_ = false;  // A row has been opened, which ends the start-up sequence.
  bool precharged_any_ = false;
  bool precharged_all_ = false;

  bool has_mode_ = false;
  Time mode_loaded_ = kLongAgo;
  std::uint32_t burst_length_ = 1;
  std::uint32_t latency_ = 3;
  bool interleaved_ = false;
  bool single_writes_ = false;

  Time refreshed_ = kLongAgo;
  Time refresh_due_ = 0;
  Time refresh_counted_from_ = 0;
  std::int64_t refreshes_ = 0;
  std::int64_t refreshes_uncounted_ = 0;

  std::array<Bank, 4> banks_;
  Burst burst_;
  std::array<std::uint64_t, 3> reads_{kNoRead, kNoRead,
                                      kNoRead};  // By the edges until each leaves.
  std::array<std::uint64_t, 3> launched_{};      // The latest first.
  std::uint64_t driven_ = 0;                     // The bytes of the latest.
  std::uint64_t unmasked_before_ = 0;
};

}  // namespace

std::unique_ptr<Memory> make_sdram(const Memory::Context& context) {
  return std::make_unique<Sdram>(context);
}

}  // namespace vsensor
