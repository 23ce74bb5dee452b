#include "pixelpipe/scene/scene_text.h"

#include "base/text.h"
#include "base/units.h"
#include "pixelpipe/scene/description.h"

namespace vsensor {

ParsedScene parse_scene(const std::string& text, const SourceLocation& where) {
  const std::size_t colon = text.find(':');
  std::error_code ignored;
  const bool has_kind = colon != std::string::npos && !std::filesystem::exists(text, ignored);
  const std::string kind = has_kind ? to_lower(text.substr(0, colon)) : "";
  const std::string rest = text.substr(colon + 1);
  if (kind == "chart") {
    SceneDescription description;
    description.chart = find_chart(rest, where);
    return {description.scene(), {}};
  }
  if (kind == "raw") return {Scene::raw(rest), rest};
  if (kind != "flat") return {Scene::image(text), text};
  const auto level = parse_real(trim(rest));
  if (level && *level >= 0 && *level <= kBrightestLevel) return {Scene::flat(*level), {}};
  throw InputError(where, in_quotes(rest) + " is not a level of light, such as 0.18");
}

}  // namespace vsensor
