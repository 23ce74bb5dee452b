#pragma once

#include <vsensor/scene.h>

#include <filesystem>
#include <string>

#include "base/error.h"

namespace vsensor {

struct ParsedScene {
  Scene scene;
  std::filesystem::path file;  // That it reads, if any.
};

// A scene in one word: a picture's file name, "chart:NAME", "flat:LEVEL" or "raw:FILE.pgm".
// Throws InputError.
ParsedScene parse_scene(const std::string& text, const SourceLocation& where);

}  // namespace vsensor
