#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "base/error.h"
#include "sequences/sequence.h"

namespace vsensor {

struct Part;

struct SequenceRequest {
  std::filesystem::path file;
  // A preset of an .ini, a variant of a .cfg or an array of a C file.
  std::optional<std::string> preset;
  // The line of a scenario that names the file, if one does.
  SourceLocation named_at;
  // The option bus_address, if it is set: one more address that the file may name.
  std::optional<std::uint8_t> bus_address;
};

// Whether a preset means anything for this file. One --preset serves several --init files, so give
// it to those that take one, or to all if none does: load_sequence then says why it is wrong.
bool takes_preset(const std::filesystem::path& file);

// Reads a register file of any supported format. Throws InputError.
Sequence load_sequence(const SequenceRequest& request, const Part& part);

// The same for text that is already decoded.
Sequence parse_sequence(const std::string& text, const SequenceRequest& request, const Part& part);

}  // namespace vsensor
