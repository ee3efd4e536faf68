// The grid model of Loscos, Marchal and Meyer (2003). docs/grid-model.md maps the paper to this folder.
#pragma once

#include "ochlos/model.hpp"

namespace ochlos::grid {

ModelInfo model_info();

} // namespace ochlos::grid
