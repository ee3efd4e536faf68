// Why a model, preset or value is refused. An empty answer means that it is not.
#pragma once

#include <optional>

#include "ochlos/model.hpp"

namespace ochlos {

std::string unknown_model(std::string_view name);
std::string preset_objection(const ModelInfo& model, std::string_view preset);
/// `local`: the value is to hold in one zone, or from some moment on.
std::string value_objection(const ModelInfo& model, std::string_view key, std::optional<double> value, bool local);

} // namespace ochlos
