// I2C traffic as the decoders of Saleae's Logic and of sigrok export it.

#include <cmath>
#include <numeric>

#include "base/text.h"
#include "base/units.h"
#include "sequences/diagnostic_kinds.h"
#include "sequences/lines.h"
#include "sequences/readers.h"

namespace vsensor {
namespace {

struct CapturedMessage {
  I2cMessage message;  // Its address may still be in 8-bit form.
  int line = 0;
  bool acknowledged = true;
  bool follows_stop = true;
  std::optional<double> begin;
  std::vector<double> byte_times;
};

class CaptureReader {
 public:
  explicit CaptureReader(SequenceBuilder& out) : out_(out) {}

  void read() {
    for (const TextLine& line : out_.lines()) {
      out_.at_line(line.number);
      if (header_.empty() ? read_sigrok(line.text) || take_header(line.text)
                          : read_saleae(line.text)) {
        out_.account("part of the capture");
      } else if (!messages_.empty() && !before_comment(line.text, {"#"}).empty()) {
        out_.leave_out("it is not from the I2C decoder");
      }
    }
    if (packets_.size() == 1) split_by_pauses();
    if (!messages_.empty()) play();
  }

 private:
  std::uint8_t byte(std::string_view text) const {
    // Logic can show a number as '8' (0x08) or as 0b 0000 1000.
    if (ends_with(text, ")") && contains(text, "(0x")) text = text.substr(text.rfind("(0x") + 1, 4);
    const auto value = parse_integer(join(strings_of(words_of(text), to_lower), ""));
    if (!value || *value < 0 || *value > 0xFF) {
      out_.fail("{} is not a byte; export the capture with hexadecimal numbers", in_quotes(text));
    }
    return static_cast<std::uint8_t>(*value);
  }

  double seconds(std::string text) const {
    std::replace(text.begin(), text.end(), ',', '.');
    const auto value = parse_real(text);
    if (!value || std::abs(*value) > 1e12) out_.fail(in_quotes(text) + " is not a time in seconds");
    return *value;
  }

  void address(std::string_view bus, std::uint8_t device, bool read, std::optional<double> time) {
    if (bus_.value_or(std::string(bus)) != bus)
      out_.fail("the capture has more than one I2C bus; export one");
    bus_ = bus;
    // Without stops in the export, a read is taken to follow a repeated start.
    const bool follows_stop = shows_stops_ ? stopped_ : !read;
    messages_.push_back({{device, read, {}}, out_.line(), true, follows_stop, time});
    stopped_ = false;
  }

  void data(std::uint8_t value, std::optional<double> time) {
    if (messages_.empty() || stopped_) return out_.leave_out("the byte has no address before it");
    messages_.back().message.bytes.push_back(value);
    if (time) messages_.back().byte_times.push_back(*time);
  }

  void acknowledge(bool given) {
    shows_acknowledges_ = true;
    if (given || messages_.empty()) return;
    CapturedMessage& last = messages_.back();
    // The controller ends each read so, which is no refusal.
    if (!last.message.read || last.message.bytes.empty()) last.acknowledged = false;
  }

  // "5007-5042 i2c-1: Address write: 5D", with or without sample numbers, or the same as a JSON
  // trace. PulseView puts the row's name after the decoder's.
  bool read_sigrok(std::string_view whole) {
    std::string line = to_lower(trim(whole));
    std::optional<double> time;
    const auto field = [&](const std::string& key) {
      const std::size_t at = line.find('"' + key + "\":");
      const std::string rest = at == line.npos ? "" : line.substr(at + key.size() + 3);
      return std::string(trim(rest.substr(0, rest.find_first_of(",}"))));
    };
    if (const std::size_t at = line.find("samplerate"); at != line.npos) {
      const std::string rate = std::string(trim(whole).substr(at + 10));
      sample_rate_ =
          parse_frequency(trim(rate.substr(starts_with(rate, ":") ? 1 : 0)), out_.where()).hertz();
      return true;
    }
    if (contains(line, "traceevents") || line == "]}" || field("ph") == "\"e\"") return true;
    if (field("ph") == "\"b\"") {
      time = seconds(field("ts")) / 1e6;
      line = field("pid") + ": " + field("name");
      line.erase(std::remove(line.begin(), line.end(), '"'), line.end());
    } else if (const auto sample = parse_digits<std::int64_t>(line.substr(0, line.find('-')), 10)) {
      if (sample_rate_ > 0) time = static_cast<double>(*sample) / sample_rate_;
      line = trim(std::string_view(line).substr(std::min(line.find(' '), line.size())));
    }
    const auto pieces = strings_of(split(line, ':'), trim);
    if (pieces.size() < 2 || (!contains(pieces[0], "i2c") && !contains(pieces[0], "i\u00b2c")))
      return false;
    const std::string& last = pieces.back();
    const std::string& kind = pieces[pieces.size() - 2];
    if (kind == "address write" || kind == "address read") {
      address(pieces[0], byte("0x" + last), ends_with(kind, "read"), time);
    } else if (kind == "data write" || kind == "data read") {
      data(byte("0x" + last), time);
    } else if (is_one_of(last, {"stop", "start", "start repeat"})) {
      shows_stops_ = true;
      stopped_ = last != "start repeat";
    } else if (last == "ack" || last == "nack") {
      acknowledge(last == "ack");
    }
    return pieces.size() > 2
               ? starts_with(kind, "address") || starts_with(kind, "data") || kind == "bits"
               : is_one_of(last, {"start", "start repeat", "stop", "ack", "nack", "read", "write",
                                  "0", "1"});
  }

  std::vector<std::string> cells(std::string_view line) const {
    return csv_cells(line, separator_);
  }

  bool take_header(std::string_view line) {
    for (const char separator : {',', ';', '\t'}) {
      separator_ = separator;
      const auto names = strings_of(cells(line), plain_name);
      const auto has = [&](const char* name) {
        return std::count(names.begin(), names.end(), name) != 0;
      };
      if (has("packetid") || has("decodedprotocolresult") || has("starttime")) header_ = names;
      if (!header_.empty()) return true;
    }
    return false;
  }

  bool read_saleae(std::string_view line) {
    const auto row = cells(line);
    const auto column = [&](const char* name) {
      return static_cast<std::size_t>(std::find(header_.begin(), header_.end(), name) -
                                      header_.begin());
    };
    const auto has = [&](const char* name) { return column(name) < header_.size(); };
    const auto cell = [&](const char* name) {
      return has(name) && column(name) < row.size() ? to_lower(row[column(name)]) : "";
    };
    const auto choice = [&](const char* name, const std::vector<std::string>& choices) {
      if (std::count(choices.begin(), choices.end(), cell(name)) == 0) {
        out_.fail("expected {}, not {}", join(choices, " or "), in_quotes(cell(name)));
      }
      return cell(name);
    };
    if (row.empty() || strings_of(row, plain_name) == header_) return true;
    const double time = seconds(cell(has("starttime") ? "starttime" : "times"));
    if (has("starttime")) {  // Logic 2's table: a row for each start, address, byte and stop.
      // Other analysers may share the table.
      const bool is_i2c = bus_ == cell("name");
      const std::string type =
          is_i2c ? choice("type", {"start", "address", "data", "stop"}) : cell("type");
      if (type == "address") {
        address(cell("name"), byte(cell("address")), choice("read", {"true", "false"}) == "true",
                time);
      } else if (type == "start" || type == "stop") {
        stopped_ = stopped_ || type == "stop";
        shows_stops_ = true;
      } else if (type == "data" && bus_.value_or(cell("name")) == cell("name")) {
        data(byte(cell("data")), time);
      } else {
        return false;
      }
      if (!choice("ack", {"true", "false", ""}).empty()) acknowledge(cell("ack") == "true");
    } else if (has("packetid")) {  // The analyser's own export: a row for each byte.
      const std::string packet = cell("packetid") + "," + cell("address") + "," + cell("readwrite");
      if (packet != packet_ || cell("data").empty() || !messages_.back().acknowledged) {
        address("", byte(cell("address")), choice("readwrite", {"read", "write"}) == "read",
                std::nullopt);
      }
      packet_ = packet;
      if (!cell("data").empty()) {
        packets_.insert(cell("packetid"));
        data(byte(cell("data")), time);
      } else {
        messages_.back().begin = time;
      }
      acknowledge(choice("acknak", {"ack", "nak", "missing ack/nak"}) == "ack");
    } else {  // Logic 1's list: "Setup Write to [0xBA] + ACK", then "0x03 + ACK".
      const std::string result = cell("decodedprotocolresult");
      const std::string what(trim(result.substr(0, result.rfind(" + "))));
      if (what == result) return false;
      if (starts_with(what, "setup") && contains(what, "[")) {
        const std::size_t begin = what.find('[') + 1;
        address(cell("analyzername"), byte(what.substr(begin, what.size() - begin - 1)),
                starts_with(what, "setup read"), time);
      } else {
        data(byte(what), time);
      }
      acknowledge(ends_with(result, "+ ack"));
    }
    return true;
  }

  // From one byte of a message to the next, without the pauses; 0 if it is not known.
  double byte_period() const {
    std::vector<double> periods;
    for (const CapturedMessage& seen : messages_) {
      for (std::size_t i = 1; i < seen.byte_times.size(); ++i) {
        periods.push_back(seen.byte_times[i] - seen.byte_times[i - 1]);
      }
    }
    std::sort(periods.begin(), periods.end());
    if (periods.empty() || periods[0] <= 0) return 0;
    const auto end =
        std::upper_bound(periods.begin(), periods.end(), 1.25 * periods[periods.size() / 4]);
    return std::accumulate(periods.begin(), end, 0.0) / static_cast<double>(end - periods.begin());
  }

  // Logic 2 gives every byte the same packet number. A new message takes a start and an address, so
  // at least twice the time of a byte.
  void split_by_pauses() {
    const double pause = 1.8 * byte_period();
    std::vector<CapturedMessage> messages;
    for (const CapturedMessage& seen : messages_) {
      if (seen.byte_times.empty()) messages.push_back(seen);
      for (std::size_t i = 0; i < seen.byte_times.size(); ++i) {
        if (i == 0 || seen.byte_times[i] - seen.byte_times[i - 1] > pause) {
          const int line = seen.line + static_cast<int>(i);
          messages.push_back(
              {{seen.message.address, seen.message.read, {}}, line, true, seen.follows_stop});
          out_.at_line(std::min(line, out_.last_line()));
          messages.back().line = out_.line();
          if (i > 0) {
            out_.note(kFileReadingGuessed,
                      "the packets have no numbers, so pauses are taken to separate the transfers; "
                      "Logic 2's \"Export Table\" shows each start and stop");
          }
        }
        messages.back().message.bytes.push_back(seen.message.bytes[i]);
        messages.back().byte_times.push_back(seen.byte_times[i]);
      }
      messages.back().acknowledged = seen.acknowledged;
    }
    messages_ = std::move(messages);
  }

  // Logic 1, and sigrok on request, show the address with its read/write bit.
  bool has_8_bit_addresses() const {
    const auto any = [&](auto holds) {
      return std::any_of(messages_.begin(), messages_.end(), holds);
    };
    return any([](const auto& seen) { return seen.message.address > 0x7F; }) ||
           (!any([&](const auto& seen) { return out_.is_sensor(seen.message.address); }) &&
            any([&](const auto& seen) { return out_.is_sensor(seen.message.address / 2); }));
  }

  void play() {
    const double period = byte_period();
    // Nine clocks a byte. Two digits are all that the sampling gives.
    if (const double hertz = period > 0 ? 9 / period : 0; hertz >= 100 && hertz <= 10e6) {
      out_.set_bus_clock(Frequency{std::llround(*parse_real(fmt::format("{:.1e}", hertz)))});
    }
    const int divisor = has_8_bit_addresses() ? 2 : 1;
    std::vector<std::pair<Sequence::Captured, int>> transfers;
    std::optional<double> previous;
    bool joins = false;
    for (CapturedMessage& seen : messages_) {
      out_.at_line(seen.line);
      const int device = seen.message.address /= divisor;
      if (!out_.is_sensor(device)) {
        out_.note(kOtherDeviceSkipped,
                  fmt::format("transfers to the device 0x{:02X} are left out; the {} is at {}",
                              device, out_.part().name, out_.sensor_addresses()));
        joins = false;
        continue;
      }
      if (divisor == 2 && device < 0x40) {
        out_.note(kFileRuleApplied,
                  fmt::format("the address 0x{:02X} is taken as the 8-bit form of 0x{:02X}",
                              2 * device, device));
      }
      if (!seen.byte_times.empty() && !seen.begin) seen.begin = seen.byte_times[0] - period;
      if (!seen.begin) {
        out_.note(kFileReadingGuessed,
                  "the capture has no times, so its transfers follow one another at once; give "
                  "sigrok-cli --protocol-decoder-jsontrace, or begin a file that has sample "
                  "numbers with a line such as 'Samplerate: 4 MHz'");
      }
      if (!joins || seen.follows_stop) {
        const double after = seen.begin && previous ? *seen.begin - *previous : 0;
        if (after < 0) out_.fail("the time runs backwards");
        transfers.push_back(
            {{{}, out_.duration(fmt::format("{:.12f}", after), kSecond)}, seen.line});
        previous = seen.begin;
      }
      // A read that was refused, or cut off by the capture's end, still needs a byte to ask for.
      if (seen.message.read && seen.message.bytes.empty() && seen.acknowledged) continue;
      if (seen.message.read && seen.message.bytes.empty()) seen.message.bytes.push_back(0xFF);
      transfers.back().first.transfer.push_back(seen.message);
      joins = transfers.back().first.acknowledged = seen.acknowledged;
    }
    if (transfers.empty()) {
      out_.fail_at(
          messages_[0].line,
          fmt::format("the capture addresses 0x{:02X} and never the {}, which is at {}",
                      messages_[0].message.address, out_.part().name, out_.sensor_addresses()));
    }
    for (auto& [transfer, line] : transfers) {
      out_.at_line(line);
      transfer.shows_acknowledge = shows_acknowledges_;
      out_.add(std::move(transfer));
    }
  }

  SequenceBuilder& out_;
  std::vector<CapturedMessage> messages_;
  std::optional<std::string> bus_;
  bool shows_stops_ = false;
  bool shows_acknowledges_ = false;
  bool stopped_ = true;
  double sample_rate_ = 0;
  std::vector<std::string> header_;
  char separator_ = ',';
  std::string packet_;
  std::set<std::string> packets_;
};

}  // namespace

void read_capture(SequenceBuilder& out) { CaptureReader(out).read(); }

}  // namespace vsensor
