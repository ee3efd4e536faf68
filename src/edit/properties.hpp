// What an inspector shows of a selection, and how typed values go back into the scene.
#pragma once

#include "edit/site.hpp"

namespace ochlos::edit {

struct Property {
    enum class Type : std::uint8_t { text, flag, choice, button };

    std::string label;
    Type type = Type::text;
    std::string value = {}; ///< for a flag, "yes" or empty
    std::string unit = {};
    std::string if_empty = {}; ///< what no value means, where that is allowed
    std::vector<std::string> choices = {};
    /// Takes a copy of the scene that the property came from. Throws InputError for a value that makes no sense.
    std::function<void(Scene&, const std::string&)> set = {};
    std::string help = {};
};

/// One goal, corner or fixed particle of the selected node.
struct Part {
    enum class Type : std::uint8_t { goal, vertex, particle };
    Type type = Type::vertex;
    std::size_t index = 0;
    std::size_t contour = 0;
    bool operator==(const Part&) const = default;
};

/// Of several nodes, only their place and size. `now` is the time of the run, at which a door is opened or shut.
std::vector<Property> properties(const Scene& scene, const Site& site, const Selection& selection,
                                 std::optional<Part> part = {}, double now = 0);

/// Takes a decimal comma too. Throws InputError.
double parse_number(std::string_view text);

} // namespace ochlos::edit
