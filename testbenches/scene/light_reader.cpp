#include "base/text.h"
#include "base/units.h"
#include "pixelpipe/scene/description.h"
#include "testbenches/scene/scene_reader.h"

namespace vsensor {
namespace {

// The value of a switch, if the node is one. 0 and 1 are numbers here.
std::optional<bool> switch_word(const Yaml& node) {
  if (!node.is_scalar() || parse_real(node.text())) return std::nullopt;
  return parse_boolean(node.text());
}

bool switched_off(const Yaml& node) {
  return switch_word(node) == false || (node.is_scalar() && parse_real(node.text()) == 0.0);
}

double read_mains(const Yaml& node) {
  const double hertz = node.frequency().hertz();
  if (hertz > 100'000) node.fail("the mains frequency must be from 1 Hz to 100 kHz");
  return hertz;
}

std::optional<Flicker> read_flicker(const Yaml& node) {
  if (switched_off(node)) return std::nullopt;
  Flicker flicker;
  if (node.is_scalar()) {
    flicker.mains_hz = read_mains(node);
    return flicker;
  }
  node.allow_keys({"mains", "depth"});
  flicker.mains_hz = read_mains(node.require("mains"));
  if (const auto depth = node.find("depth")) flicker.depth = depth->real(0, 1);
  return flicker;
}

std::optional<Flash> read_flash(const Yaml& node, const Part& part) {
  if (switched_off(node)) return std::nullopt;
  const std::vector<std::string> outputs = strings_of(part.outputs, &OutputPin::name);
  if (outputs.empty()) node.fail("this part has no output pin to drive a flash");
  Flash flash;
  const auto strobe = part.find_output(OutputRole::strobe);
  flash.pin = outputs[part.find_output(OutputRole::flash).value_or(strobe.value_or(0))];
  if (node.is_scalar()) {
    if (!switch_word(node)) flash.brightness = node.real(0, kBrightestLevel);
    return flash;
  }
  node.allow_keys({"brightness", "pin", "active", "delay", "duration"});
  if (const auto value = node.find("brightness"))
    flash.brightness = value->real(0, kBrightestLevel);
  if (const auto pin = node.find("pin")) flash.pin = outputs[pin->choice(outputs)];
  if (const auto active = node.find("active")) {
    flash.active_level = active->choice({"low", "high"}) == 1;
  }
  if (const auto delay = node.find("delay")) flash.delay = delay->duration();
  if (const auto duration = node.find("duration")) flash.duration = duration->duration();
  return flash;
}

std::optional<MechanicalShutter> read_mechanical_shutter(const Yaml& node, const Part& part) {
  if (switched_off(node)) return std::nullopt;
  const auto strobe = part.find_output(OutputRole::strobe);
  if (!strobe) {
    node.fail("this part has no global reset mode, so a mechanical shutter would never close");
  }
  MechanicalShutter shutter;
  shutter.pin = part.outputs[*strobe].name;
  if (switch_word(node)) return shutter;
  node.allow_keys({"closes", "delay"});
  if (const auto closes = node.find("closes")) {
    shutter.closes = static_cast<MechanicalShutter::Closes>(
        closes->choice({"readout", "strobe-rise", "strobe-fall"}));
  }
  if (const auto delay = node.find("delay")) shutter.delay = delay->duration();
  return shutter;
}

EffectSetting read_effect(const EffectKind& kind, const Yaml& node) {
  const std::optional<bool> on = kind.max > 0 ? switch_word(node) : node.boolean();
  if (!on) return {kind.size, node.real(kind.min, kind.max)};
  if (*on) return {kind.size, std::nullopt};
  if (kind.min > 0) node.fail(in_quotes(kind.name) + " cannot be switched off; give a number");
  return {kind.size, 0};
}

}  // namespace

ImagerChange read_light(const Yaml& node, const Part& part) {
  node.allow_keys({"brightness", "flicker", "flash", "shutter"});
  std::vector<std::function<void(Light&)>> edits;
  const auto set = [&](auto member, const auto& value) {
    edits.emplace_back([member, value](Light& light) { light.*member = value; });
  };
  if (const auto value = node.find("brightness")) {
    set(&Light::brightness, value->real(0, kBrightestLevel));
  }
  if (const auto value = node.find("flicker")) set(&Light::flicker, read_flicker(*value));
  if (const auto value = node.find("flash")) set(&Light::flash, read_flash(*value, part));
  if (const auto value = node.find("shutter")) {
    set(&Light::shutter, read_mechanical_shutter(*value, part));
  }
  return [edits](Imager& imager, Time time) {
    Light light = imager.light();
    for (const auto& edit : edits) edit(light);
    imager.set_light(light, time);
  };
}

ImagerChange read_effects(const Yaml& node) {
  node.allow_keys(strings_of(effect_kinds(), &EffectKind::name));
  std::vector<EffectSetting> settings;
  for (const EffectKind& kind : effect_kinds()) {
    if (const auto value = node.find(kind.name)) settings.push_back(read_effect(kind, *value));
  }
  return [settings](Imager& imager, Time time) { imager.set_effects(settings, time); };
}

}  // namespace vsensor
