#pragma once

#include "ochlos/geometry.hpp"

namespace ochlos::import {

/// Turns the stairs of a traced patch into straight walls that meet in sharp corners. In pixels.
Shape straightened(const Polygon& patch);

} // namespace ochlos::import
