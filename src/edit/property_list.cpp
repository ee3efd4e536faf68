#include "edit/property_list.hpp"

#include <charconv>

#include <fmt/format.h>

#include "scene/wording.hpp"

namespace ochlos::edit {
namespace {

std::string replaced(std::string text, std::string_view what, std::string_view with)
{
    for (std::size_t at = text.find(what); at != std::string::npos; at = text.find(what, at + with.size())) {
        text.replace(at, what.size(), with);
    }
    return text;
}

template <class Number> Number parse(std::string_view text, std::string_view expected)
{
    const std::size_t first = std::min(text.find_first_not_of(" \t+"), text.size());
    const std::string typed(text.substr(first, text.find_last_not_of(" \t") + 1 - first));
    const std::string plain = replaced(replaced(typed, "−", "-"), ",", ".");
    Number value{};
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc{} || end != plain.data() + plain.size() || !std::isfinite(static_cast<double>(value))) {
        throw InputError(fmt::format("{} is not {}", in_quotes(text), expected));
    }
    return value;
}

constexpr std::string_view whole = "a whole number; write digits alone";

} // namespace

double parse_number(std::string_view text) { return parse<double>(text, "a number, such as 2.5") + 0.0; }

std::string to_text(const std::string& text) { return text; }
std::string to_text(bool flag) { return flag ? "yes" : ""; }
std::string to_text(double number) { return fmt::format("{}", number); }
std::string to_text(int number) { return std::to_string(number); }
std::string to_text(std::int64_t number) { return std::to_string(number); }
std::string to_text(std::uint64_t number) { return std::to_string(number); }
std::string to_text(const Spread& spread) { return fmt::format("{} ± {}", spread.mean, spread.sd); }
std::string to_text(const std::vector<double>& numbers) { return fmt::format("{}", fmt::join(numbers, "; ")); }

void from_text(const std::string& text, std::string& value) { value = text; }
void from_text(const std::string& text, bool& value) { value = !text.empty(); }
void from_text(const std::string& text, double& value) { value = parse_number(text); }
void from_text(const std::string& text, int& value) { value = parse<int>(text, whole); }
void from_text(const std::string& text, std::int64_t& value) { value = parse<std::int64_t>(text, whole); }
void from_text(const std::string& text, std::uint64_t& value) { value = parse<std::uint64_t>(text, whole); }

void from_text(const std::string& text, Spread& value)
{
    std::vector<double> numbers;
    from_text(replaced(replaced(text, "±", " "), "+-", " "), numbers);
    if (numbers.empty() || numbers.size() > 2) {
        throw InputError(in_quotes(text) + " is not a mean and a deviation, such as 1.3 0.2");
    }
    value = {numbers[0], numbers.size() > 1 ? numbers[1] : 0};
}

/// A comma parts numbers only before a space. Between digits it is a decimal one.
void from_text(const std::string& text, std::vector<double>& value)
{
    const std::string spaced = replaced(replaced(text, ", ", " "), ";", " ") + " ";
    value.clear();
    for (std::size_t first = spaced.find_first_not_of(' '); first != std::string::npos;) {
        const std::size_t end = spaced.find(' ', first);
        value.push_back(parse_number(std::string_view(spaced).substr(first, end - first)));
        first = spaced.find_first_not_of(' ', end);
    }
}

void PropertyList::choice(std::string label, std::string value, std::vector<std::string> choices,
                          std::function<void(Scene&, const std::string&)> set)
{
    all.push_back(
        {std::move(label), Property::Type::choice, std::move(value), {}, {}, std::move(choices), std::move(set)});
}

void PropertyList::button(std::string label, const std::function<void(Scene&)>& act)
{
    all.push_back({std::move(label), Property::Type::button});
    all.back().set = [act](Scene& scene, const std::string& /*text*/) { act(scene); };
}

} // namespace ochlos::edit
