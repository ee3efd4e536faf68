// The parts of `ochlos._core`. The package's Python files are the public interface.
#pragma once

#include <memory>
#include <vector>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace ochlos::python {

namespace nb = nanobind;

void bind_scenes(nb::module_& module);
void bind_simulations(nb::module_& module);
void bind_sweeps(nb::module_& module);
void bind_tracks(nb::module_& module);

/// An array that owns its values, so nothing that happens later can leave it dangling. One column makes it flat.
template <class Value> nb::object array_of(std::vector<Value> values, std::size_t columns = 1)
{
    values.reserve(1); // NumPy wants an address even for no values
    auto owned = std::make_unique<std::vector<Value>>(std::move(values));
    const nb::capsule owner(owned.get(), [](void* held) noexcept { delete static_cast<std::vector<Value>*>(held); });
    std::vector<Value>& kept = *owned.release();
    const std::array shape{kept.size() / columns, columns};
    return nb::cast(nb::ndarray<nb::numpy, Value>(kept.data(), columns == 1 ? 1 : 2, shape.data(), owner));
}

} // namespace ochlos::python
