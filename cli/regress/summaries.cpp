#include "cli/regress/summaries.h"

#include <fmt/core.h>

#include <array>
#include <fstream>

#include "base/error.h"
#include "base/output_file.h"
#include "cli/html/page.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

// `mark` is what a file of this kind has near its start.
void claim_file(const fs::path& file, std::string_view mark) {
  if (file.empty()) return;
  make_folder(file.parent_path());
  std::error_code error;
  if (fs::is_regular_file(file, error)) {
    std::array<char, 1024> start{};
    const auto length =
        std::ifstream(file, std::ios::binary).read(start.data(), start.size()).gcount();
    if (length > 0 && std::string_view(start.data(), static_cast<std::size_t>(length)).find(mark) ==
                          std::string_view::npos) {
      throw InputError({file.string()},
                       "it is not the result of an earlier run, so it is not written over");
    }
    if (!fs::is_symlink(file, error)) fs::remove(file, error);
  }
  if (!fs::is_other(file, error)) const OutputFile trial(file);
}

}  // namespace

Summaries::Summaries(const fs::path& out, std::optional<Shard> shard,
                     const std::optional<std::string>& junit)
    : index_(out / "index.html"), junit_(junit.value_or("")) {
  if (shard) {
    shard_file_ = out / shard_file_name(*shard);
    index_ = fs::path(shard_file_).replace_extension(".html");
  }
  claim_file(junit_, "<");
  claim_file(index_, kPageMark);
  claim_file(shard_file_, "\"cases\"");
}

void Summaries::write(const SuiteResults& results) const {
  for (const CaseResult& result : results.cases) {
    if (result.outcome == Outcome::passed || result.message == kNotRun) continue;
    fmt::print("\nFAILED {}\n  {}\n", result.name, result.message);
    if (!result.command.empty()) fmt::print("  repeat with: {}\n", result.command);
  }
  fmt::print("\n");
  for (const std::string& line : results.passed_over) fmt::print("Passed over {}\n", line);
  fmt::print("{}; see {}\n", results.tally(), index_.string());
  write_file(index_, index_page(results));
  if (!junit_.empty()) write_file(junit_, junit_xml(results));
  if (!shard_file_.empty()) write_file(shard_file_, shard_json(results));
}

}  // namespace vsensor
