#include "rtl_cosim/guess/new_design.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/output_file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "cli/arguments/command.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

std::vector<DesignSources::Setting> settings_argument(const Arguments& arguments,
                                                      const std::string& flag) {
  std::vector<DesignSources::Setting> settings;
  for (const std::string& text : arguments.all(flag)) {
    settings.push_back(parse_setting(text, {flag}));
  }
  return settings;
}

NewDesignRequest new_design_request(const Arguments& arguments) {
  NewDesignRequest request;
  for (const std::string& top : arguments.all("--top")) {
    if (std::count(request.tops.begin(), request.tops.end(), top) == 0) request.tops.push_back(top);
  }
  for (const std::string& path : arguments.all("FILES")) request.sources.emplace_back(path);
  for (const std::string& folder : arguments.all("--include")) {
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) {
      throw InputError({"--include"}, "cannot find the folder " + in_quotes(folder));
    }
    request.include_dirs.emplace_back(folder);
  }
  request.defines = settings_argument(arguments, "--define");
  request.parameters = settings_argument(arguments, "--parameter");
  if (const auto name = arguments.get("--sensor")) request.part = &find_part(*name, {"--sensor"});
  request.folder = std::filesystem::path(arguments.get("--output").value_or("")).parent_path();
  return request;
}

// A design file is edited by hand, so one that differs is worth keeping.
void refuse_to_replace_design(const std::filesystem::path& file, const std::string& text) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return;
  const std::string old = read_file(file, kLargestTextFile);
  if (old.empty() || old == text) return;
  throw InputError({file.string()}, "this file exists; name another, or replace it with --force");
}

int run_new_design(const Arguments& arguments) {
  const NewDesignRequest request = new_design_request(arguments);
  const NewDesign design = guess_design(request);
  if (const auto file = arguments.get("--output")) {
    if (!arguments.has("--force")) refuse_to_replace_design(*file, design.text);
    make_folder(std::filesystem::path(*file).parent_path());
    write_file(*file, design.text);
    fmt::print("Wrote {}. Check its guesses, then:\n  vsensor run --sensor {} --rtl {}\n", *file,
               request.part != nullptr ? request.part->name : "mt9t031", shell_word(*file));
  } else {
    fmt::print("{}", design.text);
  }
  if (!design.missing.empty()) {
    fmt::print(stderr, "Left for you to fill in: {}\n", join(design.missing, ", "));
  }
  return kPassed;
}

}  // namespace

Command new_design_command() {
  return {
      "new-design",
      "Write a design file for your RTL, with the ports guessed",
      {{"FILES", "", "Verilog files, .f lists, or folders to search", Count::one_or_more},
       {"--top", "TOP", "The top module; repeat it to join several", Count::one_or_more},
       {"--sensor", "S", "The part; by default any", Count::optional, part_names()},
       {"-I,--include", "DIR", "A folder of include files; may repeat", Count::any_number},
       {"-D,--define", "NAME=VALUE", "A macro; may repeat", Count::any_number},
       {"-G,--parameter", "NAME=VALUE", "A parameter of the top; may repeat", Count::any_number},
       {"-o,--output", "FILE", "Where to write it; by default to standard output"},
       {"--force", "", "Replace that file if it exists"}},
      {"vsensor new-design --top capture rtl/ -o capture.yaml"},
      run_new_design};
}

}  // namespace vsensor
