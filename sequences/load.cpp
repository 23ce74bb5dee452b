#include "sequences/load.h"

#include "base/text.h"
#include "base/text_file.h"
#include "sequences/format.h"
#include "sequences/readers.h"

namespace vsensor {
namespace {

bool has_presets(SequenceFormat format) {
  return format == SequenceFormat::devware || format == SequenceFormat::arducam ||
         format == SequenceFormat::c_table;
}

void read_as(SequenceFormat format, std::string_view text, const std::optional<std::string>& preset,
             SequenceBuilder& out) {
  switch (format) {
    case SequenceFormat::columns:
      return read_columns(text, out);
    case SequenceFormat::devware:
      return read_devware(text, preset, out);
    case SequenceFormat::arducam:
      return read_arducam(text, preset, out);
    case SequenceFormat::i2c_script:
      return read_i2c_script(text, out);
    case SequenceFormat::c_table:
      return read_c_table(text, preset, out);
    case SequenceFormat::readmemh:
      return read_readmemh(text, out);
    case SequenceFormat::mif:
      return read_mif(text, out);
  }
}

}  // namespace

bool takes_preset(const std::filesystem::path& file) {
  if (const auto format = format_by_ending(file)) return has_presets(*format);
  // A pipe can be read only once.
  std::error_code error;
  return !std::filesystem::is_regular_file(file, error) ||
         has_presets(detect_format(read_text_file(file), file));
}

Sequence load_sequence(const SequenceRequest& request, const Part& part) {
  return parse_sequence(read_text_file(request.file, request.named_at), request, part);
}

Sequence parse_sequence(const std::string& text, const SequenceRequest& request, const Part& part) {
  SequenceBuilder out(request.file.string(), part, request.bus_address);
  const SequenceFormat format = detect_format(text, request.file);
  if (request.preset && !has_presets(format)) {
    out.fail("the preset " + in_quotes(*request.preset) +
             " was asked for, but only .ini, .cfg and C files have presets");
  }
  read_as(format, text, request.preset, out);
  return out.finish();
}

}  // namespace vsensor
