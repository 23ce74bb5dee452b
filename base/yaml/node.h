#pragma once

#include "base/yaml/yaml.h"

namespace vsensor {

struct Yaml::Node {
  enum class Kind { null, scalar, list, map };

  Kind kind = Kind::null;
  std::shared_ptr<const std::string> file;
  int line = 0;
  std::string text;
  // A map's keys and values in turn.
  std::vector<std::shared_ptr<const Node>> children;
  // This node and all below it, with aliases expanded.
  std::size_t size = 1;

  static Yaml view(std::shared_ptr<const Node> node) { return Yaml(std::move(node)); }
};

}  // namespace vsensor
