// Makes the properties of a node from the members that they stand for.
#pragma once

#include "edit/properties.hpp"

namespace ochlos::edit {

/// Values as they are typed. Reading throws InputError.
std::string to_text(const std::string& text);
std::string to_text(bool flag);
std::string to_text(double number);
std::string to_text(int number);
std::string to_text(std::int64_t number);
std::string to_text(std::uint64_t number);
std::string to_text(const Spread& spread);
std::string to_text(const std::vector<double>& numbers);
void from_text(const std::string& text, std::string& value);
void from_text(const std::string& text, bool& value);
void from_text(const std::string& text, double& value);
void from_text(const std::string& text, int& value);
void from_text(const std::string& text, std::int64_t& value);
void from_text(const std::string& text, std::uint64_t& value);
void from_text(const std::string& text, Spread& value);
void from_text(const std::string& text, std::vector<double>& value);

template <class Value> std::string to_text(const std::optional<Value>& value) { return value ? to_text(*value) : ""; }
template <class Value> void from_text(const std::string& text, std::optional<Value>& value)
{
    text.find_first_not_of(' ') == std::string::npos ? value.reset() : from_text(text, value.emplace());
}

class PropertyList {
public:
    PropertyList(const Scene& scene, NodeRef ref) : scene_(scene), ref_(std::move(ref)) {}

    /// `set` gets the scene and the value that was typed.
    template <class Value, class Set>
    Property& add(std::string label, const Value& value, std::string unit, const Set& set)
    {
        const auto type = std::is_same_v<Value, bool> ? Property::Type::flag : Property::Type::text;
        Property& property = all.emplace_back(Property{std::move(label), type, to_text(value), std::move(unit)});
        property.set = [set](Scene& scene, const std::string& text) {
            Value typed{};
            from_text(text, typed);
            set(scene, typed);
        };
        return property;
    }

    template <class Type, class Value>
    void member(std::string label, Value Type::*pointer, std::string unit = {}, const std::string& if_empty = {})
    {
        const auto set = [ref = ref_, pointer](Scene& scene, const Value& value) {
            as<Type>(scene, ref).*pointer = value;
        };
        add(std::move(label), as<Type>(scene_, ref_).*pointer, std::move(unit), set).if_empty = if_empty;
    }

    void choice(std::string label, std::string value, std::vector<std::string> choices,
                std::function<void(Scene&, const std::string&)> set);
    void button(std::string label, const std::function<void(Scene&)>& act);

    std::vector<Property> all;

private:
    const Scene& scene_;
    NodeRef ref_;
};

} // namespace ochlos::edit
