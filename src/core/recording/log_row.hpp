// A change as it is stored, in a recording or in the stamp of a picture.
#pragma once

#include "ochlos/run.hpp"

namespace ochlos {

struct LogRow {
    std::int64_t step = 0;
    std::string action;
    std::optional<std::int64_t> zone;
    std::string name;
    std::optional<double> value = {};
};

LogRow to_row(const Change& change);
/// Throws std::invalid_argument with the cause, or InputError for a scene in it.
Change to_change(const LogRow& row, const std::string& file);

} // namespace ochlos
