#include "testbenches/run/report.h"

#include <fmt/core.h>

#include "base/output_file.h"
#include "base/text_file.h"
#include "base/units.h"
#include "testbenches/run/json.h"
#include "testbenches/simulation/frame_fields.h"

namespace vsensor {
namespace {

std::string seconds_json(Time time) { return json_text(to_seconds(time)); }
std::string name_json(const std::string& name) { return name.empty() ? "null" : json_string(name); }
std::string number_json(const std::optional<int>& value) {
  return value ? std::to_string(*value) : "null";
}

std::string read_json(const RegisterRead& read) {
  return json_object({{"reg", std::to_string(read.address)},
                      {"value", read.acknowledged ? std::to_string(read.value) : "null"}});
}

std::string diagnostic_json(const Diagnostic& diagnostic) {
  return json_object({{"id", json_string(diagnostic.id)},
                      {"severity", json_string(std::string(name_of(diagnostic.severity)))},
                      {"time_s", seconds_json(diagnostic.time)},
                      {"message", json_string(diagnostic.message)},
                      {"source", name_json(diagnostic.origin.text())},
                      {"count", std::to_string(diagnostic.count)}});
}

std::string failure_json(const Failure& failure) {
  return json_object({{"time_s", seconds_json(failure.time)},
                      {"message", json_string(failure.message)},
                      {"source", name_json(failure.where.text())}});
}

std::string transfer_json(const BusLogEntry& entry) {
  return json_object({{"time_s", seconds_json(entry.time)},
                      {"text", json_string(entry.text)},
                      {"acknowledged", json_text(entry.acknowledged)}});
}

std::string mismatch_json(const RtlResult& rtl) {
  if (!rtl.first_mismatch) return "null";
  const Mismatch& mismatch = *rtl.first_mismatch;
  return json_object({{"frame", std::to_string(mismatch.frame)},
                      {"row", std::to_string(mismatch.row)},
                      {"column", std::to_string(mismatch.column)},
                      {"time_s", seconds_json(mismatch.time)},
                      {"expected", number_json(mismatch.expected)},
                      {"actual", number_json(mismatch.actual)},
                      {"fault", name_json(mismatch.fault)},
                      {"message", json_string(mismatch.explanation)},
                      {"difference", name_json(rtl.difference_file)},
                      {"wave", name_json(rtl.wave_file)}});
}

std::string rtl_json(const RtlResult& rtl) {
  return json_object(
      {{"top", json_string(rtl.top)},
       {"judged", json_text(rtl.judged())},
       {"frames", std::to_string(rtl.frames)},
       {"frames_excused", std::to_string(rtl.frames_excused)},
       {"pixels_compared", std::to_string(rtl.pixels_compared)},
       {"mismatches", std::to_string(rtl.mismatches)},
       {"i2c_transfers", rtl.i2c_transfers ? std::to_string(*rtl.i2c_transfers) : "null"},
       {"first_mismatch", mismatch_json(rtl)}});
}

std::string place(const SourceLocation& where) {
  return where.file.empty() ? "" : where.text() + ": ";
}

}  // namespace

std::string json_string(const std::string& text) {
  std::string json = "\"";
  for (const char letter : as_utf8(text)) {
    if (static_cast<unsigned char>(letter) < ' ') {
      json += fmt::format("\\u{:04x}", static_cast<int>(letter));
      continue;
    }
    if (letter == '"' || letter == '\\') json += '\\';
    json += letter;
  }
  return json + '"';
}

std::string frame_json(const CapturedFrame& frame) {
  std::vector<std::pair<std::string, std::string>> members;
  for (const FrameField& field : frame_fields()) {
    members.emplace_back(field.name, json_text(field.of(frame)));
  }
  return json_object(members);
}

std::string diagnostics_json(const std::vector<Diagnostic>& diagnostics) {
  return json_list(diagnostics, diagnostic_json);
}

void write_report(const std::filesystem::path& path, const RunResult& result) {
  OutputFile file(path);
  const auto member = [&](std::string_view name, std::string_view value) {
    file.write(fmt::format(",\n  \"{}\": {}", name, value));
  };
  const auto list = [&](std::string_view name, const auto& items, auto to_json) {
    member(name, "");
    put_json_list(items, to_json, true, [&](std::string_view piece) { file.write(piece); });
  };
  file.write("{\n  \"format\": 1");
  member("sensor", json_string(std::string(result.part->name)));
  member("passed", json_text(result.passed()));
  member("scenario", name_json(result.scenario));
  member("level", json_string(result.level));
  member("extclk_hz", json_text(result.extclk.hertz()));
  member("seed", std::to_string(result.seed));
  member("noise", json_text(result.noise));
  member("simulated_s", seconds_json(result.simulated));
  member("interrupted", json_text(result.interrupted));
  list("failures", result.failures, failure_json);
  list("frames", result.frames, frame_json);
  list("reads", result.reads, read_json);
  list("diagnostics", result.diagnostics, diagnostic_json);
  member("rtl", result.rtl ? rtl_json(*result.rtl) : "null");
  member("i2c_transfers", std::to_string(result.bus_transfers));
  list("i2c", result.bus_log, transfer_json);
  file.write("\n}\n");
  file.commit();
}

std::string describe(const Diagnostic& diagnostic) {
  return fmt::format("{}{} at {}: {} [{}]", place(diagnostic.origin), name_of(diagnostic.severity),
                     format_duration(diagnostic.time), diagnostic.message, diagnostic.id);
}

std::string describe(const Failure& failure) {
  return fmt::format("{}failed at {}: {}", place(failure.where), format_duration(failure.time),
                     failure.message);
}

}  // namespace vsensor
