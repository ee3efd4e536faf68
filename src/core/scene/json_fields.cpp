#include "scene/json_fields.hpp"

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

std::string what_it_is(const Json& value)
{
    switch (value.kind) {
    case Json::Kind::null: return "null";
    case Json::Kind::boolean: return value.number != 0 ? "true" : "false";
    case Json::Kind::number: return fmt::format("{}", value.number);
    case Json::Kind::text: return "the text " + in_quotes(value.text);
    case Json::Kind::list: return fmt::format("a list of {}", value.items.size());
    case Json::Kind::object: break;
    }
    return "an object";
}

std::string mismatch(const Json& value, std::string_view expected)
{
    return fmt::format("{} is {}; expected {}", value.key.empty() ? "this" : value.key, what_it_is(value), expected);
}

} // namespace

void JsonFields::refuse(const Json& value, const std::string& message) const
{
    throw InputError(message, file_, value.position);
}

void JsonFields::expect(const Json& value, Json::Kind kind, std::string_view what) const
{
    if (value.kind != kind) {
        refuse(value, mismatch(value, what));
    }
}

TextOrigin JsonFields::object(const Json& value, std::string_view what, const std::vector<std::string>& keys) const
{
    expect(value, Json::Kind::object, fmt::format("{} in braces", what));
    TextOrigin origin{value.position};
    for (const Json& member : value.items) {
        if (std::find(keys.begin(), keys.end(), member.key) == keys.end()) {
            throw InputError(fmt::format("in {}: {}", what, unknown("key", member.key, keys)), file_,
                             member.key_position);
        }
        origin.keys.emplace_back(member.key, member.position);
    }
    return origin;
}

const Json& JsonFields::required(const Json& object, std::string_view key) const
{
    const Json* member = object.find(key);
    if (member == nullptr) {
        refuse(object, fmt::format("the key \"{}\" is missing; add it", key));
    }
    return *member;
}

double JsonFields::number(const Json& value) const
{
    expect(value, Json::Kind::number, value.kind == Json::Kind::text ? "a number, without quotes" : "a number");
    return value.number;
}

std::uint64_t JsonFields::whole(const Json& value) const
{
    const double given = number(value);
    if (!value.whole && (given < 0 || given >= 0x1p64 || given != std::floor(given))) {
        refuse(value, mismatch(value, given >= 0x1p64 ? "a smaller number" : "a whole number, 0 or more"));
    }
    return value.whole ? *value.whole : static_cast<std::uint64_t>(given);
}

bool JsonFields::flag(const Json& value) const
{
    expect(value, Json::Kind::boolean, "true or false");
    return value.number != 0;
}

const std::string& JsonFields::text(const Json& value) const
{
    expect(value, Json::Kind::text, "text in quotes");
    return value.text;
}

const std::vector<Json>& JsonFields::list(const Json& value) const
{
    expect(value, Json::Kind::list, "a list in square brackets");
    return value.items;
}

Vec2 JsonFields::point(const Json& value) const
{
    if (value.kind != Json::Kind::list || value.items.size() != 2) {
        refuse(value, mismatch(value, "a point [x, y], whose decimals take a point and not a comma"));
    }
    return {number(value.items[0]), number(value.items[1])};
}

std::vector<Vec2> JsonFields::points(const Json& value) const
{
    std::vector<Vec2> result;
    for (const Json& item : list(value)) {
        result.push_back(point(item));
    }
    return result;
}

Shape JsonFields::shape(const Json& value) const
{
    Shape result;
    if (value.kind == Json::Kind::text) {
        try {
            result = parse_wkt(value.text);
        } catch (const std::invalid_argument& error) {
            refuse(value, fmt::format("{} is not a WKT shape such as \"POLYGON ((0 0, 4 0, 4 3, 0 0))\": {}", value.key,
                                      in_quotes(error.what())));
        }
    } else {
        expect(value, Json::Kind::list, "a list of points or a WKT string");
        result.parts.push_back({points(value)});
    }
    const auto leave_open = [](Ring& ring) {
        while (ring.size() > 1 && ring.front() == ring.back()) {
            ring.pop_back();
        }
    };
    for (Polygon& part : result.parts) {
        leave_open(part.outline);
        std::for_each(part.holes.begin(), part.holes.end(), leave_open);
    }
    return result;
}

Spread JsonFields::spread(const Json& value) const
{
    if (value.kind == Json::Kind::number) {
        return {value.number, 0};
    }
    object(value, "a mean and a deviation", {"mean", "sd"});
    const Json* sd = value.find("sd");
    return {number(required(value, "mean")), sd != nullptr ? number(*sd) : 0};
}

} // namespace ochlos
