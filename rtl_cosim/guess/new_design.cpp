#include "rtl_cosim/guess/new_design.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/output_file.h"
#include "base/text.h"
#include "rtl_cosim/build/ports.h"
#include "rtl_cosim/guess/guesser.h"
#include "rtl_cosim/guess/source_search.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

std::vector<GuessedPort> ports_to_guess(const std::vector<DesignPort>& ports,
                                        const std::vector<std::string>& tops) {
  std::vector<GuessedPort> guessed;
  for (const DesignPort& port : ports) {
    const auto same = [&](const DesignPort& other) { return other.name == port.name; };
    const std::string net = tops[port.top] + "." + port.name;
    const bool alone = std::count_if(ports.begin(), ports.end(), same) == 1;
    guessed.push_back({port, Spelling(port.name), alone ? port.name : net, net});
  }
  return guessed;
}

class DesignText {
 public:
  explicit DesignText(fs::path folder) : folder_(std::move(folder)) {}

  void add_paths(const char* key, const std::vector<fs::path>& paths) {
    if (!paths.empty()) design_.text += fmt::format("{}:\n", key);
    for (const fs::path& path : paths) {
      // Only the folders are resolved, so that a source that is a link keeps its name.
      const fs::path whole = fs::absolute(path);
      const fs::path relative = fs::proximate(whole.parent_path(), fs::absolute(folder_ / "."));
      design_.text +=
          "  - " + yaml_scalar((relative / whole.filename()).lexically_normal().string());
      design_.text += '\n';
    }
  }

  void add_settings(const char* key, const std::vector<DesignSources::Setting>& settings) {
    if (!settings.empty()) design_.text += fmt::format("{}:\n", key);
    for (const auto& setting : settings) {
      design_.text += "  " + yaml_scalar(setting.name) + ": " + yaml_scalar(setting.value) + "\n";
    }
  }

  void add_section(const char* key, const GuessedSection& lines, const char* bullet = "") {
    if (!lines.empty()) design_.text += fmt::format("{}:\n", key);
    for (const GuessedLine& line : lines) {
      if (line.value.empty()) {
        design_.text += fmt::format("  # {}{}: ?  # to fill in{}\n", bullet, line.key,
                                    *bullet != 0 ? ": " + line.reason : "");
        design_.missing.push_back(line.key);
      } else {
        design_.text += fmt::format("  {:<32}  # guess: {}\n",
                                    bullet + line.key + ": " + line.value, line.reason);
      }
    }
  }

  NewDesign& design() { return design_; }

 private:
  fs::path folder_;
  NewDesign design_;
};

NewDesign write_design(const NewDesignRequest& request, const FoundSources& found,
                       const Guesser& guesser) {
  std::vector<std::string> tops(request.tops.size());
  std::transform(request.tops.begin(), request.tops.end(), tops.begin(), yaml_scalar);
  DesignText text(request.folder);
  text.design().text =
      "# Written by vsensor new-design. Check each line that is marked as a guess.\n";
  text.design().text +=
      "top: " + (tops.size() == 1 ? tops[0] : "[" + join(tops, ", ") + "]") + "\n";
  text.add_paths("sources", found.files);
  text.add_paths("include_dirs", found.include_dirs);
  text.add_settings("defines", request.defines);
  text.add_settings("parameters", request.parameters);
  text.add_section("clocks", guesser.clocks);
  text.add_section("resets", guesser.resets);
  text.add_section("tie", guesser.ties);
  text.add_section("pins", guesser.pins);
  text.add_section("axi_lite", guesser.axi_lite);
  text.add_section("start", guesser.start, "- ");
  text.add_section("output", guesser.output);
  if (guesser.output.empty()) {
    text.design().text +=
        "# No pixel output was recognised, and this file does not run until you choose. Name it:\n"
        "#   output: {kind: stream, clock: ?, valid: ?, data: ?, frame_start: ?}\n"
        "# or, to run without checking any pixel, write `output: none`.\n"
        "output: " +
        std::string(kUndecidedOutput) + "\n";
    text.design().missing.emplace_back("output");
  }
  return text.design();
}

}  // namespace

NewDesign guess_design(const NewDesignRequest& request) {
  FoundSources found = find_sources(request.sources, request.tops);
  found.include_dirs.insert(found.include_dirs.begin(), request.include_dirs.begin(),
                            request.include_dirs.end());
  DesignSources sources;
  sources.where = {"--top"};
  sources.tops = request.tops;
  sources.include_dirs = found.include_dirs;
  sources.defines = request.defines;
  sources.parameters = request.parameters;
  for (const fs::path& file : found.files) sources.add(file, {});

  const TemporaryFolder scratch;
  const auto [outline, netlist] = elaborate_design(Verilator(sources), scratch.path());
  const LogicTrace logic(netlist, request.tops);
  Guesser guesser{netlist, logic, request.tops, request.part,
                  ports_to_guess(outline.ports, request.tops)};
  guess_pins(guesser);
  guess_clocks_and_resets(guesser);
  guess_output(guesser);
  guess_other_inputs(guesser);
  return write_design(request, found, guesser);
}

}  // namespace vsensor
