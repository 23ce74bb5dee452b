#include "rtl_cosim/guess/new_design.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/output_file.h"
#include "base/text.h"
#include "rtl_cosim/build/ports.h"
#include "rtl_cosim/guess/guesser.h"
#include "rtl_cosim/guess/top_generics.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

std::string path_from(const fs::path& folder, const fs::path& path) {
  // Only the folders are resolved, so that a source that is a link keeps its name.
  const fs::path whole = fs::absolute(path);
  const fs::path relative = fs::proximate(whole.parent_path(), fs::absolute(folder / "."));
  return yaml_scalar((relative / whole.filename()).lexically_normal().string());
}

std::string settings_text(const char* key, const std::vector<DesignSources::Setting>& settings) {
  std::string text = settings.empty() ? "" : fmt::format("{}:\n", key);
  for (const auto& setting : settings) {
    text += "  " + yaml_scalar(setting.name) + ": " + yaml_scalar(setting.value) + "\n";
  }
  return text;
}

// Parameters that may give the frame's size.
void note_size_parameters(Guesser& guesser) {
  constexpr int kSmallestSide = 32;
  const auto note = [&](const std::string& parameter, long long value) {
    const Spelling name(parameter);
    if (value < kSmallestSide || value > 0xFFFF || name.mentions("data addr address bus axi fifo"))
      return;
    if (name.ends_in("width w h cols columns hsize h_size hres h_res x_size hdisp h_active "
                     "tap_distance")) {
      guesser.guess.widths.emplace_back(value, parameter);
    }
    if (name.ends_in("height h v rows lines vsize v_size vres v_res y_size vdisp v_active")) {
      guesser.guess.heights.emplace_back(value, parameter);
    }
  };
  for (const auto& [name, value] : guesser.generics) note(name, value);
  for (const FlatDesign::Instance& instance : guesser.design.instances()) {
    for (const FlatDesign::Net& net : instance.nets) note(net.name, net.constant.value_or(0));
  }
}

}  // namespace

struct DesignGuesser::Elaborated {
  Netlist netlist;
  FlatDesign design;

  Elaborated(Netlist read, const std::vector<std::string>& tops)
      : netlist(std::move(read)), design(netlist, tops) {}
};

DesignGuesser::DesignGuesser(const Project& project, NewDesignRequest request)
    : request_(std::move(request)), found_(project.sources_for(request_.tops)) {
  found_.add_settings(request_.include_dirs, request_.defines, request_.parameters);
  if (request_.tops.size() == 1) generics_ = complete_generics(project, request_.tops[0], found_);
  for (const auto& [port, frequency, where] : project.clocks(request_.tops.front())) {
    clocks_.push_back({port, frequency, fs::path(where.file).filename().string()});
  }
}

DesignGuesser::~DesignGuesser() = default;

DesignDraft DesignGuesser::blank_draft() const {
  const std::vector<std::string> tops = strings_of(request_.tops, yaml_scalar);
  DesignDraft draft;
  std::string& text = draft.sources;
  text = "top: " + (tops.size() == 1 ? tops[0] : "[" + join(tops, ", ") + "]") + "\n";
  for (const std::string& note : found_.notes) text += "# Note: " + yaml_comment(note) + "\n";
  text += "sources:\n";
  for (const auto& [path, library] : found_.files) {
    const std::string file = path_from(request_.folder, path);
    text += library.empty()
                ? fmt::format("  - {}\n", file)
                : fmt::format("  - {{file: {}, library: {}}}\n", file, yaml_scalar(library));
  }
  if (!found_.include_dirs.empty()) text += "include_dirs:\n";
  for (const fs::path& path : found_.include_dirs)
    text += "  - " + path_from(request_.folder, path) + "\n";
  text += settings_text("defines", found_.defines) + settings_text("parameters", found_.parameters);
  draft.pins = {{"pixclk"}, {"frame_valid"}, {"line_valid"}, {"dout"}};
  return draft;
}

DesignGuess DesignGuesser::guess(const Part* part) {
  if (!elaborated_) {
    DesignSources sources;
    sources.where = {"--top"};
    sources.tops = request_.tops;
    sources.include_dirs = found_.include_dirs;
    sources.defines = found_.defines;
    sources.parameters = found_.parameters;
    for (const auto& [path, library] : found_.files) {
      sources.add(path, {});
      if (!library.empty()) sources.vhdl_libraries[path] = library;
    }
    const TemporaryFolder scratch;
    Elaboration elaboration = elaborate_design(Verilator(sources), scratch.path());
    for (const EmptyBox& box : elaboration.outline.boxes) {
      found_.notes.push_back(box.where.text() + ": " + box.cause + "; it is left empty");
    }
    elaborated_ = std::make_unique<Elaborated>(std::move(elaboration.netlist), request_.tops);
  }
  Guesser guesser(elaborated_->design, part);
  guesser.draft.sources = blank_draft().sources;
  guesser.generics = generics_;
  guess_memories(guesser);
  guess_pins(guesser);
  guess_clocks_and_resets(guesser, clocks_);
  guess_outputs(guesser);
  guess_other_inputs(guesser);
  DesignGuess& guess = guesser.guess;
  note_size_parameters(guesser);
  // Without a simulation, only the first stage inside is known to leave pixels as they are.
  if (!guess.outputs.empty()) {
    const OutputChoice& last = guess.outputs.back();
    guess.use_output(last.at_pins && !last.is_in_memory() ? last : guess.outputs.front(),
                     guess.draft);
  }
  return std::move(guess);
}

}  // namespace vsensor
