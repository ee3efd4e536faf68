// Takes typed values out of a JSON tree, refusing anything else with its place in the file.
#pragma once

#include <string>
#include <vector>

#include "ochlos/scene.hpp"
#include "scene/json.hpp"

namespace ochlos {

class JsonFields {
public:
    explicit JsonFields(std::string file) : file_(std::move(file)) {}

    [[noreturn]] void refuse(const Json& value, const std::string& message) const;
    /// `what` completes "expected ...".
    void expect(const Json& value, Json::Kind kind, std::string_view what) const;
    /// Checks that the value is an object with known keys only, and notes where they are.
    TextOrigin object(const Json& value, std::string_view what, const std::vector<std::string>& keys) const;
    [[nodiscard]] const Json& required(const Json& object, std::string_view key) const;

    [[nodiscard]] double number(const Json& value) const;
    [[nodiscard]] std::uint64_t whole(const Json& value) const;
    [[nodiscard]] bool flag(const Json& value) const;
    [[nodiscard]] const std::string& text(const Json& value) const;
    [[nodiscard]] const std::vector<Json>& list(const Json& value) const;
    [[nodiscard]] Vec2 point(const Json& value) const;
    [[nodiscard]] std::vector<Vec2> points(const Json& value) const;
    [[nodiscard]] Shape shape(const Json& value) const;
    /// A number, or `{"mean": ..., "sd": ...}`.
    [[nodiscard]] Spread spread(const Json& value) const;

private:
    std::string file_;
};

} // namespace ochlos
