#include <fmt/core.h>

#include "base/text.h"
#include "cli/arguments/command.h"
#include "models/core/part.h"
#include "testbenches/run/report.h"

namespace vsensor {
namespace {

std::string bit_range(int high, int low) {
  return high == low ? std::to_string(low) : fmt::format("{}:{}", high, low);
}

// "[15:14, 3]"
std::string bit_list(std::uint16_t mask) {
  std::vector<std::string> ranges;
  for (int bit = 15; bit >= 0; --bit) {
    if (((mask >> bit) & 1) == 0) continue;
    const int high = bit;
    while (bit > 0 && ((mask >> (bit - 1)) & 1) != 0) --bit;
    ranges.push_back(bit_range(high, bit));
  }
  return "[" + join(ranges, ", ") + "]";
}

std::string behaviour_of(const Register& entry) {
  std::vector<std::string> traits;
  const auto add = [&](std::uint16_t mask, std::uint16_t among, const std::string& trait) {
    mask &= among;
    if (mask != 0) traits.push_back(mask == among ? trait : trait + " " + bit_list(mask));
  };
  if (entry.is_reserved) traits.emplace_back("reserved");
  if (entry.writable == 0) traits.emplace_back("read-only");
  add(entry.next_frame_mask, entry.writable, "next frame");
  add(entry.frame_after_next_mask, entry.writable, "frame after next");
  add(entry.spoils_mask, entry.writable, "spoils a frame");
  add(entry.self_clearing_mask, entry.writable, "self-clearing");
  add(entry.status_mask, 0xFFFF, "live");
  if (!entry.is_reserved) add(entry.reserved_mask, entry.writable, "reserved");
  add(entry.not_modelled_mask, entry.writable, "not modelled");
  return join(traits, "; ");
}

std::string field_text(const Field& field) {
  return fmt::format("[{}] {}", bit_range(field.bits.high, field.bits.low), field.name);
}

void print_register_table(const Part& part) {
  std::size_t width = 0;
  for (const Register& entry : part.registers.all()) width = std::max(width, entry.name.size());
  fmt::print("Address  {:<{}}  Reset   Writable  Behaviour\n", "Name", width);
  for (const Register& entry : part.registers.all()) {
    const std::string line = fmt::format("{:<7}  {:<{}}  0x{:04X}  0x{:04X}    {}",
                                         address_label(entry.address).substr(1), entry.name, width,
                                         entry.reset, entry.writable, behaviour_of(entry));
    fmt::print("{}\n", trim(line));
    for (const Field& field : entry.fields) fmt::print("{:11}{}\n", "", field_text(field));
    if (!entry.note.empty()) fmt::print("{:11}{}\n", "", entry.note);
  }
}

void print_register_markdown(const Part& part) {
  fmt::print("# {} registers\n\n", to_upper(part.name));
  fmt::print(
      "Made by `vsensor regs {} --markdown` from the table that the model runs on. A write acts "
      "at\n"
      "once unless its row says otherwise, and a bit list limits a remark to those bits.\n\n",
      part.name);
  fmt::print("| Address | Name | Reset | Writable | Behaviour | Fields and notes |\n");
  fmt::print("|---|---|---|---|---|---|\n");
  for (const Register& entry : part.registers.all()) {
    std::vector<std::string> remarks;
    remarks.reserve(entry.fields.size() + 1);
    for (const Field& field : entry.fields) remarks.push_back("`" + field_text(field) + "`");
    if (!entry.note.empty()) {
      const std::string note = escape_markup(entry.note);
      const auto pieces = split(note, '|');
      remarks.push_back(join({pieces.begin(), pieces.end()}, "\\|"));
    }
    fmt::print("| {} | `{}` | 0x{:04X} | 0x{:04X} | {} | {} |\n",
               address_label(entry.address).substr(1), entry.name, entry.reset, entry.writable,
               behaviour_of(entry), join(remarks, "<br>"));
  }
}

Json field_json(const Field& field) {
  return {{"name", field.name}, {"high", field.bits.high}, {"low", field.bits.low}};
}

Json register_json(const Register& entry) {
  const auto bits = [&](std::uint16_t mask) { return mask & entry.writable; };
  return {{"address", entry.address},
          {"name", entry.name},
          {"reset", entry.reset},
          {"writable", entry.writable},
          {"next_frame", bits(entry.next_frame_mask)},
          {"frame_after_next", bits(entry.frame_after_next_mask)},
          {"spoils_frame", bits(entry.spoils_mask)},
          {"self_clearing", bits(entry.self_clearing_mask)},
          {"live", entry.status_mask},
          {"reserved", bits(entry.is_reserved ? 0xFFFF : entry.reserved_mask)},
          {"not_modelled", bits(entry.not_modelled_mask)},
          {"fields", json_array(entry.fields, field_json)},
          {"note", entry.note}};
}

int print_registers(const Arguments& arguments) {
  const Part& part = find_part(arguments.get("SENSOR").value_or(""), {"vsensor regs"});
  if (arguments.has("--json") && arguments.has("--markdown")) {
    throw InputError({"vsensor regs"}, "give --json or --markdown, not both");
  }
  if (arguments.has("--json")) {
    const Json registers = json_array(part.registers.all(), register_json);
    fmt::print("{}\n",
               json_text({{"format", 1}, {"sensor", part.name}, {"registers", registers}}, 2));
  } else if (arguments.has("--markdown")) {
    print_register_markdown(part);
  } else {
    print_register_table(part);
  }
  return kPassed;
}

}  // namespace

Command regs_command() {
  return {"regs",
          "Print a part's register table",
          {{"SENSOR", "", "The part; see `vsensor list`", Count::required},
           {"--json", "", "Print JSON"},
           {"--markdown", "", "Print a Markdown page"}},
          {"vsensor regs mt9t031", "vsensor regs mt9m031 --json"},
          print_registers};
}

}  // namespace vsensor
