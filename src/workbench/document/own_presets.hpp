#pragma once

#include <map>

#include <QString>

#include "ochlos/scene.hpp"

namespace ochlos::workbench {

/// The user's named presets for a model. They are kept with the program's settings, so they serve any scene.
std::map<QString, ParameterChoice> own_presets(const std::string& model);
/// No choice removes the preset. Returns whether the settings could be written.
bool store_own_preset(const std::string& model, const QString& name, const std::optional<ParameterChoice>& choice);

} // namespace ochlos::workbench
