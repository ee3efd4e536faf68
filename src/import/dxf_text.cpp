#include "import/dxf_text.hpp"

#include <charconv>
#include <utility>

#include <fmt/format.h>

#include "import/encoding.hpp"
#include "import/notes.hpp"
#include "import/splines.hpp"
#include "ochlos/limits.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::import {
namespace {

std::string_view trimmed(std::string_view text)
{
    const std::size_t first = text.find_first_not_of(" \t\r");
    return first == std::string_view::npos ? std::string_view()
                                           : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

/// Older drawings write letters outside their code page as \U+03B1.
std::string unescaped(std::string_view value)
{
    std::string text(value);
    for (std::size_t at = text.find("\\U+"); at != std::string::npos && at + 7 <= text.size();
         at = text.find("\\U+", at + 1)) {
        unsigned code = 0;
        if (std::from_chars(&text[at + 3], &text[at + 7], code, 16).ptr == &text[at + 7] && code >= 0xA0 &&
            (code < 0xD800 || code > 0xDFFF)) {
            text.replace(
                at, 7,
                decode_text(std::string{'\xFE', '\xFF', static_cast<char>(code >> 8U), static_cast<char>(code)}, {}));
        }
    }
    return text;
}

/// What lies between one group of code 0 and the next.
struct Record {
    struct Group {
        int code = 0;
        std::string value;
        double number = 0;
    };
    std::vector<Group> groups;

    [[nodiscard]] const std::string& type() const { return groups.front().value; }
    [[nodiscard]] Group get(int code, double unsaid = 0) const
    {
        const auto found = std::ranges::find(groups, code, &Group::code);
        return found != groups.end() ? *found : Group{code, {}, unsaid};
    }
    [[nodiscard]] bool has_flag(unsigned bit) const
    {
        return (static_cast<unsigned>(std::clamp(get(70).number, 0.0, 1e9)) & bit) != 0;
    }
};

Spline spline_of(const Record& record)
{
    Spline spline{.degree = static_cast<std::size_t>(std::clamp(record.get(71, 3).number, 0.0, 99.0)),
                  .closed = record.has_flag(1)};
    for (const auto& [code, value, number] : record.groups) {
        std::vector<Vec2>& points = code % 10 == 0 ? spline.controls : spline.fit_points;
        if (code == 10 || code == 11) {
            points.push_back({number, 0});
        } else if ((code == 20 || code == 21) && !points.empty()) {
            points.back().y = number;
        } else if (code == 40 || code == 41) {
            (code == 40 ? spline.knots : spline.weights).push_back(number);
        }
    }
    return spline;
}

class Preparer {
public:
    explicit Preparer(std::string file) : file_(std::move(file)) {}

    PreparedDxf prepare(std::string_view text)
    {
        Record record;
        while (!text.empty() && (record.groups.empty() || record.type() != "EOF")) {
            Record::Group group = next_group(text);
            if (group.code == 0 && !record.groups.empty()) {
                take(std::exchange(record, {}));
            }
            if (group.code != 999) { // a comment
                record.groups.push_back(std::move(group));
            }
        }
        if (!record.groups.empty() && record.type() == "ENDSEC") {
            take(record);
        }
        if (!section_.empty() || !has_entities_) {
            refuse("the drawing ends before its entities do; it may have been cut short. Export it again as DXF");
        }
        result_.text += "0\nEOF\n";
        result_.notes = notes_.lines();
        return std::move(result_);
    }

private:
    struct Block {
        double own = 0; ///< entities
        std::vector<std::pair<std::string, double>> insertions = {};
        std::optional<double> total = {};
    };

    [[noreturn]] void refuse(const std::string& message) const { throw InputError(message, file_, {line_, 1}); }

    std::string_view next_line(std::string_view& text)
    {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        ++line_;
        return trimmed(line);
    }

    Record::Group next_group(std::string_view& text)
    {
        Record::Group group;
        std::string_view code;
        while (code.empty() && !text.empty()) {
            code = next_line(text);
        }
        if (code.empty()) {
            return {999, {}};
        }
        if (std::from_chars(code.begin(), code.end(), group.code).ptr != code.end()) {
            refuse("expected the number of a DXF group, and found " + in_quotes(code) +
                   "; export the drawing again as ASCII DXF");
        }
        group.value = unescaped(next_line(text));
        if (group.code >= 10 && group.code <= 79 && section_ != "OBJECTS" && !group.value.empty()) {
            std::ranges::replace(group.value, ',', '.');
            const char* end = group.value.data() + group.value.size();
            const char* start = group.value.data() + (group.value[0] == '+' ? 1 : 0);
            if ((std::from_chars(start, end, group.number).ptr != end || !std::isfinite(group.number)) &&
                section_ == "ENTITIES") {
                refuse("expected a number, and found " + in_quotes(group.value) + "; export the drawing again");
            }
        }
        return group;
    }

    void take(Record record)
    {
        const std::string type = record.type();
        if (type == "SECTION") {
            section_ = record.get(2).value;
            has_entities_ = has_entities_ || section_ == "ENTITIES";
            read_unit(record);
        } else if (type == "ENDSEC") {
            section_.clear();
        } else if (type == "LAYER" && (record.has_flag(1) || record.get(62).number < 0)) {
            result_.hidden_layers.insert(lower_case(record.get(2).value));
        } else if (type == "BLOCK" || type == "ENDBLK") {
            block_ = type == "BLOCK" ? lower_case(record.get(2).value) : "";
        } else if ((section_ == "ENTITIES" || section_ == "BLOCKS") && !keep_entity(record)) {
            return;
        }
        for (const Record::Group& group : record.groups) {
            result_.text += fmt::format("{}\n{}\n", group.code, group.value);
        }
    }

    void read_unit(const Record& header)
    {
        const std::map<double, double> units{{1, 0.0254}, {2, 0.3048},  {4, 0.001}, {5, 0.01},          {6, 1},
                                             {7, 1000},   {10, 0.9144}, {14, 0.1},  {21, 1200 / 3937.0}};
        for (std::size_t i = 1; i < header.groups.size(); ++i) {
            if (header.groups[i - 1].value == "$INSUNITS" && units.contains(header.groups[i].number)) {
                result_.unit = units.at(header.groups[i].number);
            }
        }
    }

    bool keep_entity(Record& record)
    {
        static const std::set<std::string, std::less<>> drawn{
            "LINE",  "LWPOLYLINE", "POLYLINE", "ARC",   "CIRCLE", "ELLIPSE", "SPLINE", "HATCH",
            "SOLID", "TRACE",      "3DFACE",   "MLINE", "POINT",  "TEXT",    "MTEXT",  "INSERT"};
        const std::string type = record.type();
        if (type == "VERTEX" || type == "SEQEND") {
            return in_polyline_;
        }
        in_polyline_ = false;
        notes_.enter(record.get(8).value);
        const bool on_sheet = record.get(67).number != 0 || record.get(60).number != 0;
        if (on_sheet || !drawn.contains(type)) {
            if (section_ == "ENTITIES" && type != "ATTRIB") {
                notes_.add(on_sheet ? "skipped what is invisible or on a paper sheet"
                                    : "skipped an entity of type " + in_quotes(type));
            }
            return false;
        }
        in_polyline_ = type == "POLYLINE";
        blocks_[block_].own += 1;
        if (type == "INSERT") {
            note_insertion(record);
        }
        return type != "SPLINE" || flatten_spline(record);
    }

    void note_insertion(Record& record)
    {
        const double copies = std::max(record.get(70).number, 1.0) * std::max(record.get(71).number, 1.0);
        const std::string name = lower_case(record.get(2).value);
        std::erase_if(record.groups, [](const Record::Group& group) { return group.code == 5 || group.code == 66; });
        if (section_ == "BLOCKS") {
            blocks_[block_].insertions.emplace_back(name, copies);
            return;
        }
        expanded_ += copies * std::max(size_of(name, 0), 1.0);
        if (expanded_ > limits::plan_features) {
            refuse(fmt::format(
                "the blocks expand to more than the limit of {} entities; purge those that are no obstacles",
                limits::plan_features));
        }
        const std::string handle = fmt::format("block{}", result_.block_layers.size());
        result_.block_layers[handle] = record.get(8).value;
        record.groups.insert(record.groups.begin() + 1, {5, handle});
    }

    double size_of(const std::string& name, int depth)
    {
        if (depth > limits::layer_depth) {
            refuse("the block " + in_quotes(name) + " holds itself; explode it, and export the drawing again");
        }
        Block& block = blocks_[name];
        if (!block.total) {
            double total = block.own;
            for (const auto& [inner, copies] : block.insertions) {
                total += copies * std::max(size_of(inner, depth + 1), 1.0);
            }
            block.total = total;
        }
        return *block.total;
    }

    bool flatten_spline(Record& record)
    {
        const std::vector<Vec2> points = spline_of(record).points();
        spline_points_ += points.size();
        if (spline_points_ > limits::plan_points) {
            refuse(fmt::format("the splines need more than the limit of {} points", limits::plan_points));
        }
        if (points.size() < 2) {
            notes_.add("skipped a damaged spline");
            return false;
        }
        record.groups = {{0, "LWPOLYLINE"}, record.get(8), {90, std::to_string(points.size())}};
        for (const Vec2 p : points) {
            record.groups.insert(record.groups.end(), {{10, fmt::format("{}", p.x)}, {20, fmt::format("{}", p.y)}});
        }
        return true;
    }

    std::string file_;
    PreparedDxf result_;
    Notes notes_;
    int line_ = 0;
    std::string section_;
    std::string block_;
    std::map<std::string, Block> blocks_;
    double expanded_ = 0;
    std::size_t spline_points_ = 0;
    bool in_polyline_ = false;
    bool has_entities_ = false;
};

/// Empty for the Western one, which programs write whatever the text is.
std::string stated_code_page(std::string_view text)
{
    const std::size_t key = text.find("$DWGCODEPAGE");
    const std::string after = lower_case(key == std::string_view::npos ? "" : text.substr(key, 48));
    const std::size_t at = after.find("ansi_");
    const std::string number =
        at == std::string::npos ? "" : after.substr(at + 5, after.find_first_not_of("0123456789", at + 5) - at - 5);
    return number.empty() || number == "1252" ? "" : "CP" + number;
}

} // namespace

PreparedDxf prepare_dxf(std::string_view bytes, const std::string& file)
{
    if (bytes.starts_with("AutoCAD Binary DXF")) {
        throw InputError("this is binary DXF; export the drawing as ASCII DXF", file);
    }
    std::string text = decode_text(bytes, file);
    if (text.find('\n') == std::string::npos) {
        std::ranges::replace(text, '\r', '\n');
    }
    const std::string code_page = stated_code_page(text);
    return Preparer(file).prepare(to_utf8(std::move(text), code_page));
}

} // namespace ochlos::import
