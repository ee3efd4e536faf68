// What layers and fields mean.
#include "import/plan.hpp"

#include <charconv>

#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::import {
namespace {

/// Lower case, for Greek too, with a space before each word.
std::string words_of(std::string_view name)
{
    constexpr std::string_view marked = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏάέήίόύώς";
    constexpr std::string_view plain = "αβγδεζηθικλμνξοπρστυφχψωαεηιουωαεηιουωσ";
    std::string words = " " + lower_case(name);
    for (std::size_t i = 0; i < words.size(); ++i) {
        const auto byte = static_cast<unsigned char>(words[i]);
        if (byte < 0x80 && (byte < 'a' || byte > 'z')) {
            words[i] = ' ';
        } else if (const std::size_t at = marked.find(words.substr(i, 2)); byte >= 0xC0 && at != std::string::npos) {
            words.replace(i, 2, plain.substr(at, 2));
        }
    }
    return words + " ";
}

bool has_areas(const PlanLayer& layer)
{
    return std::ranges::any_of(layer.features, [](const Feature& feature) {
        return !feature.area.empty() || std::ranges::any_of(feature.lines, [](const Line& line) {
            return line.size() > 3 && line.front() == line.back();
        });
    });
}

Shape outline_of(const Feature& feature)
{
    const bool ring =
        feature.lines.size() == 1 && feature.lines[0].size() > 3 && feature.lines[0].front() == feature.lines[0].back();
    return ring ? Shape{{Polygon{feature.lines[0]}}} : feature.area;
}

/// An outline that holds everything else would, as a building, leave nothing to walk on.
void find_ground(Plan& plan)
{
    PlanLayer* owner = nullptr;
    std::size_t index = 0;
    double largest = 0;
    std::vector<Vec2> middles;
    for (PlanLayer& layer : plan.layers) {
        for (std::size_t i = 0; i < layer.features.size() && layer.role != Role::ignored; ++i) {
            middles.push_back(layer.features[i].box().centre());
            if (const double size = area(outline_of(layer.features[i]));
                size > largest && layer.role == Role::buildings) {
                std::tie(owner, index, largest) = std::tuple(&layer, i, size);
            }
        }
    }
    if (owner == nullptr || (middles.size() == 1 && role_suggested_by(owner->name))) {
        return;
    }
    const Shape outline = outline_of(owner->features[index]);
    const std::vector<Segment> sides = edges(outline);
    const Box box = bounds(outline);
    const auto within = [&](Vec2 p) {
        const Segment ray{p, box.high + Vec2{1.2345, 1} * length(box.size())};
        return p == box.centre() ||
               std::ranges::count_if(sides, [&](const Segment& side) { return ray.crossing(side) <= 1; }) % 2 == 1;
    };
    if (std::ranges::all_of(middles, within)) {
        PlanLayer ground{owner->features.size() == 1 ? owner->name : owner->name + " (outline)",
                         Role::ground,
                         false,
                         {owner->features[index]}};
        owner->features.erase(owner->features.begin() + static_cast<std::ptrdiff_t>(index));
        std::erase_if(plan.layers, [](const PlanLayer& layer) { return layer.features.empty(); });
        plan.layers.insert(plan.layers.begin(), std::move(ground));
    }
}

} // namespace

const std::vector<std::string>& role_names()
{
    static const std::vector<std::string> names{"ignored",   "ground",    "buildings",  "walls",  "sources", "targets",
                                                "waypoints", "journeys",  "parameters", "zones",  "gauges",  "doors",
                                                "roads",     "pavements", "crosswalks", "borders"};
    return names;
}

std::optional<Role> role_suggested_by(std::string_view name)
{
    using enum Role;
    // The first that occurs wins. A space marks the end of a word.
    static const std::vector<std::pair<Role, std::vector<std::string_view>>> hints{
        {parameters, {"parameters"}},
        {ignored,
         {" text", " label", " anno", " dim ", " dims ", " dimension", " defpoints", " grid", " contour", " title",
          " legend"}},
        {ground, {"walkable"}},
        {journeys, {"journey"}},
        {waypoints, {"waypoint"}},
        {buildings, {"obstacle", " building", " footprint", " monument", " column", " κτιρι", " κτηρι", " μνημει"}},
        {walls, {" wall", " fence", " τοιχ", " τειχ"}},
        {targets, {"exits", " exit ", " target", " goal", " destination", " εξοδο"}},
        {sources, {"distribution", " source", " injector", " spawn", " start", " entrance", " εισοδο"}},
        {ground, {" ground ", " boundary", " outline", " perimeter", " extent", " site ", " οριο", " ορια"}},
        {ignored,
         {" road", " street", " path", " track", " door", " window", " roof", " landuse", " parcel", " δρομο"}}};
    const std::string words = words_of(name);
    for (const auto& [role, parts] : hints) {
        if (std::ranges::any_of(parts, [&](std::string_view part) { return words.find(part) != std::string::npos; })) {
            return role;
        }
    }
    return std::nullopt;
}

std::string Feature::field(std::initializer_list<std::string_view> keys) const
{
    for (const std::string_view key : keys) {
        if (const auto found = fields.find(key); found != fields.end() && !found->second.empty()) {
            return found->second;
        }
    }
    return {};
}

std::optional<double> Feature::number(std::initializer_list<std::string_view> keys) const
{
    std::string text = field(keys);
    std::ranges::replace(text, ',', '.');
    text.erase(0, text.find_first_not_of(' '));
    double value = 0;
    const bool read = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{};
    return read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string Feature::name() const
{
    return field({"name", "όνομα", "Όνομα", "ονομα", "ΟΝΟΜΑ", "onoma", "nom", "label", "title"});
}

Box Feature::box() const
{
    Box box = bounds(area);
    for (const Line& line : lines) {
        std::ranges::for_each(line, [&](Vec2 p) { box.include(p); });
    }
    std::ranges::for_each(points, [&](Vec2 p) { box.include(p); });
    return box;
}

void guess_roles(Plan& plan)
{
    plan.follows_jupedsim = plan.is_drawing && std::ranges::any_of(plan.layers, [](const PlanLayer& layer) {
                                return lower_case(layer.name).find("walkablearea") != std::string::npos;
                            });
    const bool any_areas = std::ranges::any_of(plan.layers, has_areas);
    for (PlanLayer& layer : plan.layers) {
        const bool has_lines =
            std::ranges::any_of(layer.features, [](const Feature& one) { return !one.lines.empty(); });
        const bool solid = has_areas(layer) || (has_lines && (plan.is_drawing || !any_areas));
        const std::optional<Role> suggested = role_suggested_by(layer.name);
        const bool foreign = plan.follows_jupedsim && (!suggested || suggested == Role::walls);
        if (layer.hidden || foreign) {
            layer.role = Role::ignored;
        } else if (layer.role == Role::ignored) {
            // A file of footprints may be called "site".
            const bool many =
                suggested == Role::ground && !plan.is_drawing && plan.layers.size() == 1 && layer.features.size() > 1;
            layer.role = suggested && !many ? *suggested : solid ? Role::buildings : Role::ignored;
        }
    }
    if (plan.layers.size() == 1 && !plan.layers[0].hidden && plan.layers[0].role != Role::walls &&
        plan.layers[0].role != Role::ground) {
        plan.layers[0].role = Role::buildings; // whatever its name, which may be that of the file
    }
    if (std::ranges::count(plan.layers, Role::ground, &PlanLayer::role) == 0) {
        find_ground(plan);
    }
}

void assign_role(Plan& plan, std::string_view assignment)
{
    const std::size_t sign = assignment.rfind('=');
    if (sign == std::string_view::npos) {
        throw InputError("--layer is " + in_quotes(assignment) + "; expected LAYER=ROLE, such as houses=buildings");
    }
    const auto role = std::ranges::find(role_names(), assignment.substr(sign + 1));
    if (role == role_names().end()) {
        throw InputError(unknown("role", assignment.substr(sign + 1), role_names()));
    }
    const auto layer = std::ranges::find(plan.layers, assignment.substr(0, sign), &PlanLayer::name);
    if (layer == plan.layers.end()) {
        std::vector<std::string> names(plan.layers.size());
        std::ranges::transform(plan.layers, names.begin(), &PlanLayer::name);
        throw InputError(unknown("layer", assignment.substr(0, sign), names), plan.file);
    }
    layer->role = static_cast<Role>(role - role_names().begin());
}

} // namespace ochlos::import
