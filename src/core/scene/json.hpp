// A JSON tree that keeps the order of keys and the place of every value, which nlohmann's own does not.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ochlos/problem.hpp"

namespace ochlos {

struct Json {
    enum class Kind : std::uint8_t { null, boolean, number, text, list, object };

    Kind kind = Kind::null;
    TextPosition position = {};
    double number = 0; ///< 0 or 1 for a boolean
    std::optional<std::uint64_t> whole = {}; ///< exact, for a number written as digits alone
    std::string text = {};
    std::string key = {}; ///< of a member of an object
    TextPosition key_position = {};
    std::vector<Json> items = {};

    static Json of(double value) { return {.kind = Kind::number, .number = value}; }
    static Json of(std::uint64_t value) { return {.kind = Kind::number, .whole = value}; }
    static Json of(std::string_view value) { return {.kind = Kind::text, .text = std::string(value)}; }
    static Json of_any(std::optional<double> value) { return value ? of(*value) : Json{}; }
    static Json boolean(bool value) { return {.kind = Kind::boolean, .number = value ? 1.0 : 0.0}; }
    static Json list(std::vector<Json> values = {}) { return {.kind = Kind::list, .items = std::move(values)}; }
    static Json object() { return {.kind = Kind::object}; }

    void add(std::string_view name, Json value)
    {
        value.key = name;
        items.push_back(std::move(value));
    }
    [[nodiscard]] const Json* find(std::string_view name) const;
};

/// Throws InputError for broken syntax, a repeated key or nesting past the limit.
Json parse_json(std::string_view utf8, const std::string& file);

/// Indented, with whatever fits on one line kept on one line.
std::string format_json(const Json& value);

} // namespace ochlos
