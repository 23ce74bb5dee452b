// What `verilator --xml-only` writes, up to Verilator 5.040.

#include <fmt/core.h>

#include <pugixml.hpp>
#include <stdexcept>

#include "base/text.h"
#include "rtl_cosim/build/netlist.h"

namespace vsensor {
namespace {

// By module and position.
using PortNames = std::map<std::pair<std::string, int>, std::string>;

// Verilator writes each byte above 127 as a character reference, which a parser takes for Latin-1.
std::string bytes_of(const pugi::xml_attribute& attribute) {
  std::string bytes;
  for (const char* at = attribute.value(); *at != 0; ++at) {
    const bool is_reference = (*at == '\xC2' || *at == '\xC3') && at[1] != 0;
    const int high = is_reference ? (*at++ & 3) << 6 : 0;
    bytes += is_reference ? static_cast<char>(high | (*at & 0x3F)) : *at;
  }
  return bytes;
}

NetlistNode node_from_xml(const pugi::xml_node& element, const PortNames& port_names) {
  const auto text = [&](const char* name) { return bytes_of(element.attribute(name)); };
  NetlistNode node;
  node.kind = element.name();
  node.name = text("name");
  node.id = text("id");
  node.type = text(node.id.empty() ? "dtype_id" : "sub_dtype_id");
  node.module = text("defName");
  node.direction = text("dir");
  node.edge = text("edgeType");
  if (node.is("module")) node.source_name = text("origName");
  if (!text("left").empty()) node.range = text("left") + ":" + text("right");
  node.set_place(text("loc"));
  if (node.is("port") && starts_with(node.name, "__pinNumber")) {
    const auto found = port_names.find(
        {element.parent().attribute("defName").value(), element.attribute("portIndex").as_int()});
    if (found != port_names.end()) node.name = found->second;
  }
  for (const pugi::xml_node& child : element.children()) {
    if (child.type() != pugi::node_element) continue;
    node.children.push_back(node_from_xml(child, port_names));
  }
  if (const pugi::xml_attribute width = element.attribute("widthConst")) {
    node.children.push_back({"const", fmt::format("32'h{:x}", width.as_int())});
  }
  return node;
}

}  // namespace

NetlistTree read_xml_netlist(std::string xml) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer_inplace(
      xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) throw std::runtime_error(parsed.description());
  const pugi::xml_node netlist = document.document_element().child("netlist");
  PortNames port_names;
  for (const pugi::xml_node& module : netlist.children()) {
    for (const pugi::xml_node& variable : module.children("var")) {
      port_names[{module.attribute("name").value(), variable.attribute("pinIndex").as_int()}] =
          variable.attribute("name").value();
    }
  }
  NetlistTree tree{node_from_xml(netlist, port_names)};
  for (const pugi::xml_node& file : document.document_element().child("files").children()) {
    tree.files[file.attribute("id").value()] = bytes_of(file.attribute("filename"));
  }
  return tree;
}

}  // namespace vsensor
