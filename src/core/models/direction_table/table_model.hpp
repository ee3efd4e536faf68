// The direction-table model of Boes, Sanza and Sanchez. docs/direction-table-model.md maps the paper to this folder.
#pragma once

#include "ochlos/model.hpp"

namespace ochlos::direction_table {

ModelInfo model_info();

} // namespace ochlos::direction_table
