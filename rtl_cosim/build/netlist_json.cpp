// What `verilator --json-only` writes, brought to the shape of its XML.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "base/text.h"
#include "rtl_cosim/build/netlist.h"

namespace vsensor {
namespace {

// A node's lists of children come in the order of its operands.
using JsonNode = nlohmann::ordered_json;

class JsonNetlistReader {
 public:
  explicit JsonNetlistReader(const JsonNode& root) {
    for (const JsonNode& module : root.at("modulesp")) {
      names_[text(module, "addr")] = text(module, "name");
      if (!module.contains("stmtsp")) continue;
      for (const JsonNode& item : module["stmtsp"]) {
        if (text(item, "type") == "VAR") names_[text(item, "addr")] = text(item, "name");
      }
    }
  }

  void append(const JsonNode& json, std::vector<NetlistNode>& siblings) const {
    NetlistNode node = without_children(json);
    for (const auto& [key, list] : json.items()) {
      if (!list.is_array() || list.empty()) continue;
      if (node.is("if") && key == "elsesp" && node.children.size() == 1) add_branch(node);
      const bool branch = node.is("if") && (key == "thensp" || key == "elsesp");
      std::vector<NetlistNode>& into = branch ? add_branch(node) : node.children;
      for (const JsonNode& child : list) {
        if (child.is_object()) append(child, into);
      }
    }
    if (node.is("sel") && json.contains("widthConst")) {
      node.children.push_back({"const", fmt::format("32'h{:x}", json["widthConst"].get<int>())});
    }
    // Later versions put each continuous assignment in a process of its own.
    if (node.is("always") && text(json, "keyword") == "cont_assign" && node.children.size() == 1 &&
        node.children[0].is("contassign")) {
      siblings.push_back(std::move(node.children[0]));
    } else {
      siblings.push_back(std::move(node));
    }
  }

 private:
  static std::string text(const JsonNode& json, const char* key) {
    const auto found = json.find(key);
    return found != json.end() && found->is_string() ? found->get<std::string>() : "";
  }

  static std::vector<NetlistNode>& add_branch(NetlistNode& node) {
    return node.children.emplace_back(NetlistNode{"begin"}).children;
  }

  std::string name_at(const std::string& address) const {
    const auto found = names_.find(address);
    return found != names_.end() ? found->second : "";
  }

  NetlistNode without_children(const JsonNode& json) const {
    static const std::map<std::string, std::string> xml_kinds = {
        {"assignw", "contassign"}, {"cell", "instance"}, {"genblock", "begin"}, {"pin", "port"}};
    NetlistNode node{to_lower(text(json, "type")), text(json, "name")};
    if (const auto kind = xml_kinds.find(node.kind); kind != xml_kinds.end()) {
      node.kind = kind->second;
    }
    if (ends_with(node.kind, "dtype")) node.id = text(json, "addr");
    node.type = text(json, node.id.empty() ? "dtypep" : "refDTypep");
    node.edge = text(json, "edgeType");
    if (node.is("basicdtype")) node.range = text(json, "range");
    if (node.is("module")) node.source_name = text(json, "origName");
    if (node.is("instance")) node.module = name_at(text(json, "modp"));
    // A port that is connected by position has no name of its own.
    if (node.is("port")) node.name = name_at(text(json, "modVarp"));
    if (text(json, "direction") != "NONE") node.direction = to_lower(text(json, "direction"));
    node.set_place(text(json, "loc"));
    return node;
  }

  std::map<std::string, std::string> names_;  // Of modules and their variables, by address.
};

// Verilator writes a path's unusual bytes as \ooo, which JSON lacks, and they need not be UTF-8. So
// they pass through the parser as text.
std::map<std::string, std::string> read_file_table(const std::string& meta) {
  const auto octal_at = [](const std::string& text, std::size_t at) {
    return text[at] == '\\' && text.find_first_not_of("01234567", at + 1) >= at + 4 &&
           at + 4 <= text.size();
  };
  std::string json;
  for (std::size_t at = 0; at < meta.size(); ++at) {
    json += meta[at];
    if (meta[at] == '\\') json += octal_at(meta, at) ? '\\' : meta[++at];
  }
  std::map<std::string, std::string> table;
  const JsonNode files = JsonNode::parse(json).at("files");
  for (const auto& [key, file] : files.items()) {
    std::string name = file.at("filename");
    for (std::size_t at = 0; at < name.size(); ++at) {
      if (!octal_at(name, at)) continue;
      name.replace(at, 4, 1, static_cast<char>(std::stoi(name.substr(at + 1, 3), nullptr, 8)));
    }
    table[key] = name;
  }
  return table;
}

}  // namespace

NetlistTree read_json_netlist(const std::string& json, const std::string& meta) {
  try {
    const JsonNode root = JsonNode::parse(json);
    std::vector<NetlistNode> nodes;
    JsonNetlistReader(root).append(root, nodes);
    return {std::move(nodes.at(0)), read_file_table(meta)};
  } catch (const JsonNode::exception& error) {
    throw std::runtime_error(error.what());
  }
}

}  // namespace vsensor
