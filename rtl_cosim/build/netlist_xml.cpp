#include "rtl_cosim/build/netlist_xml.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "base/text.h"

namespace vsensor {
namespace {

struct XmlTag {
  std::string_view text;  // From "<".
  std::size_t depth = 0;

  bool is(std::string_view name) const {
    return text.substr(1, text.find_first_of(" >") - 1) == name;
  }

  std::string operator[](const std::string& attribute) const {
    const std::size_t at = text.find(" " + attribute + "=\"");
    if (at == text.npos) return "";
    const std::size_t begin = at + attribute.size() + 3;
    std::string value(text.substr(begin, text.find('"', begin) - begin));
    for (const auto& [entity, c] :
         {std::pair<std::string_view, const char*>{"&lt;", "<"},
          {"&gt;", ">"}, {"&apos;", "'"}, {"&quot;", "\""}, {"&amp;", "&"}}) {
      for (std::size_t i = 0; (i = value.find(entity, i)) != value.npos; ++i) {
        value.replace(i, entity.size(), c);
      }
    }
    return value;
  }
};

class XmlTypes {
 public:
  explicit XmlTypes(const std::vector<XmlTag>& tags) : tags_(tags) {
    const auto is_table = [](const XmlTag& tag) { return tag.is("typetable"); };
    for (auto tag = std::find_if(tags.begin(), tags.end(), is_table); tag != tags.end(); ++tag) {
      by_id_.emplace((*tag)["id"], tag - tags.begin());
    }
    by_id_.erase("");
  }

  void measure(const std::string& id, DesignPort& port) const {
    port.width = width(id);
    port.left = port.width - 1;
    const auto found = by_id_.find(id);
    if (found != by_id_.end() && !tags_[found->second]["left"].empty()) {
      port.left = std::stoi(tags_[found->second]["left"]);
      port.right = std::stoi(tags_[found->second]["right"]);
    }
  }

 private:
  // A constant is named as in 32'sh1f.
  int bound(std::size_t index) const {
    const std::string name = tags_.at(index)["name"];
    return static_cast<int>(std::strtoll(name.substr(name.find('h') + 1).c_str(), nullptr, 16));
  }

  int width(const std::string& id) const {
    const auto found = by_id_.find(id);
    if (found == by_id_.end()) return 0;
    const std::size_t at = found->second;
    const XmlTag& type = tags_[at];
    if (type.is("basicdtype")) {
      if (type["left"].empty()) return type["name"] == "logic" || type["name"] == "bit" ? 1 : 0;
      return std::abs(std::stoi(type["left"]) - std::stoi(type["right"])) + 1;
    }
    if (type.is("packarraydtype")) {
      return width(type["sub_dtype_id"]) * (std::abs(bound(at + 2) - bound(at + 3)) + 1);
    }
    if (type.is("refdtype") || type.is("enumdtype")) return width(type["sub_dtype_id"]);
    int total = 0;
    for (std::size_t i = at + 1; i < tags_.size() && tags_[i].depth > type.depth; ++i) {
      if (!tags_[i].is("memberdtype")) continue;
      const int member = width(tags_[i]["sub_dtype_id"]);
      total = type.is("uniondtype") ? std::max(total, member) : total + member;
    }
    return total;
  }

  const std::vector<XmlTag>& tags_;
  std::map<std::string, std::size_t> by_id_;
};

}  // namespace

XmlNetlist read_xml_netlist(std::string_view xml, const std::vector<std::string>& tops) {
  std::vector<XmlTag> tags;
  for (const std::string_view line : split(xml, '\n')) {
    const std::size_t depth = line.find('<');
    if (depth != line.npos) tags.push_back({line.substr(depth), depth});
  }
  const XmlTypes types(tags);
  XmlNetlist netlist;
  // With parameters, a module goes by another name.
  std::map<std::string, std::size_t> top_called;
  std::optional<std::size_t> top;
  std::size_t module_depth = 0;
  for (const XmlTag& tag : tags) {
    if (tag.is("file")) netlist.files.push_back(tag["filename"]);
    for (std::size_t i = 0; tag.is("cell") && i < tops.size(); ++i) {
      if (tag["hier"] == std::string(kWrapperModule) + "." + tops[i]) {
        top_called[tag["submodname"]] = i;
      }
    }
    if (tag.is("/module")) top.reset();
    if (tag.is("module") && top_called.count(tag["name"]) != 0) {
      top = top_called[tag["name"]];
      module_depth = tag.depth;
    }
    // A function's arguments have directions too, but lie deeper.
    if (!top || !tag.is("var") || tag.depth != module_depth + 2 || tag["dir"].empty()) continue;
    DesignPort port{*top, tag["name"]};
    if (tag["dir"] == "output") port.direction = DesignPort::Direction::output;
    if (tag["dir"] == "inout") port.direction = DesignPort::Direction::inout;
    types.measure(tag["dtype_id"], port);
    netlist.ports.push_back(std::move(port));
  }
  return netlist;
}

}  // namespace vsensor
