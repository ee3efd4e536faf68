#pragma once

#include <optional>

#include "ochlos/geometry.hpp"

namespace ochlos::import {

/// Gathers what was repaired or skipped into one line for each kind and layer.
class Notes {
public:
    /// Later notes are about this layer.
    void enter(std::string_view layer);
    void add(std::string_view what, std::optional<Vec2> place = {});
    [[nodiscard]] std::vector<std::string> lines() const;

private:
    struct Entry {
        std::string text;
        std::size_t count = 0;
        std::vector<Vec2> places = {};
    };

    std::string subject_;
    std::vector<Entry> entries_;
};

} // namespace ochlos::import
