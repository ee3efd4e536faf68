// From layers with roles to a scene.
#include "geometry/overlay.hpp"
#include "import/people.hpp"
#include "import/plan_unit.hpp"
#include "scene/files.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"

namespace ochlos::import {
namespace {

std::optional<double> height_of(const Feature& feature, Notes& notes)
{
    constexpr double storey = 3;
    const std::initializer_list<std::string_view> keys{"height", "building:height", "height_m", "ύψος",   "Ύψος",
                                                       "ΥΨΟΣ",   "ypsos",           "hoehe",    "hauteur"};
    const std::string text = feature.field(keys);
    std::optional<double> height = feature.number(keys);
    if (height && (text.ends_with("ft") || text.find('\'') != std::string::npos)) {
        *height *= 0.3048;
    }
    if (const auto levels = feature.number({"building:levels", "levels", "storeys", "floors"}); !height && levels) {
        height = storey * *levels;
    }
    if (height > 0.0 && height <= 1000.0) {
        return height;
    }
    if (!text.empty() && height != 0.0) {
        notes.add("skipped a height that is no number up to 1000 m", feature.box().centre());
    }
    return std::nullopt;
}

template <class Word, std::size_t Count> Word one_of(const std::string& text, const std::array<Word, Count>& words)
{
    const auto found = std::ranges::find_if(words, [&](Word word) { return to_string(word) == lower_case(text); });
    return found != words.end() ? *found : Word{};
}

class SceneMaker {
public:
    SceneMaker(const Plan& plan, const PlanOptions& options)
        : options_(options), plan_(in_metres(plan, options.unit, notes_))
    {
        for (const PlanLayer& layer : plan_.layers) {
            if (layer.role == Role::parameters || !layer.hidden) {
                (layer.role == Role::parameters ? parameters_ : labels_).add(layer);
            }
        }
    }

    Imported make(const Progress& progress)
    {
        scene_.file = plan_.file;
        scene_.name = std::filesystem::path(plan_.file).stem().string();
        scene_.source = scene_.description = plan_.credit; // so that every picture carries it
        scene_.georeference = plan_.georeference;
        lay_ground();
        const Box ground = bounds(scene_.ground);
        surroundings_ = ground.grown(length(ground.size()) / 2);
        for (std::size_t i = 0; i < plan_.layers.size(); ++i) {
            progress(0.8 * static_cast<double>(i) / static_cast<double>(plan_.layers.size()));
            take(plan_.layers[i]);
        }
        notes_.enter({});
        route_injectors(scene_, journeys_, exits_, notes_);
        require_valid(scene_);
        progress(0.8);
        set_aside_faulty_injectors(scene_, notes_);
        progress(1);
        std::vector<std::string> notes = plan_.notes;
        std::ranges::copy(notes_.lines(), std::back_inserter(notes));
        return {std::move(scene_), notes};
    }

private:
    void lay_ground()
    {
        std::vector<Shape> areas;
        for (const PlanLayer& layer : plan_.layers) {
            notes_.enter(layer.name);
            for (Piece& piece :
                 layer.role == Role::ground ? pieces_of(layer, plan_, options_, notes_) : std::vector<Piece>{}) {
                areas.push_back(std::move(piece.area));
            }
        }
        notes_.enter({});
        if (areas.empty() && std::ranges::count(plan_.layers, Role::ground, &PlanLayer::role) > 0) {
            throw InputError(
                "the lines of the ground enclose nothing; close its outline, or allow wider gaps with --gap",
                plan_.file);
        }
        if (areas.empty()) {
            const Box box = extent_of(plan_);
            const Box ground = box.grown(std::clamp(std::round(length(box.size()) / 20), 3.0, 20.0));
            scene_.ground = rectangle(ground.low, ground.high);
            notes_.add("no layer is the ground, so it is a rectangle round everything");
            return;
        }
        // A drawing has no other way to show a hole than an outline within an outline.
        std::ranges::sort(areas, std::greater(), [](const Shape& shape) { return area(shape); });
        std::vector<Shape> holes;
        for (std::size_t i = areas.size(); plan_.is_drawing && i-- > 1;) {
            if (area(areas[i]) < 0.9 * area(areas[0]) && difference(areas[i], areas[0]).empty()) {
                notes_.add("took an outline within the ground for a hole", bounds(areas[i]).centre());
                holes.push_back(std::exchange(areas[i], {}));
            }
        }
        scene_.ground = areas.size() == 1 ? areas[0] : difference(united(areas), united(holes));
    }

    template <class Kind> Kind& add(std::vector<Kind>& list, const Feature& feature)
    {
        Kind& node = list.emplace_back();
        node.name = feature.name();
        node.description = feature.field({"description"});
        using enum Certainty;
        node.certainty = one_of(feature.field({"certainty"}), std::array{attested, inferred, conjecture});
        return node;
    }

    void add_building(Layer& layer, const Piece& piece)
    {
        if (!bounds(piece.area).overlaps(surroundings_)) {
            notes_.add("skipped a building that lies far from the ground", bounds(piece.area).centre());
            return;
        }
        Building& building = add(layer.buildings, *piece.feature);
        building.outline = piece.area;
        building.height = height_of(*piece.feature, notes_);
        building.kind = one_of(piece.feature->field({"ochlos_kind"}), building_kinds);
        building.front = piece.feature->number({"ochlos_front"});
        if (const auto columns = piece.feature->number({"ochlos_columns"}); columns >= 2.0 && columns <= 500.0) {
            building.columns = std::llround(*columns);
        }
        name_by_label(building, piece.area);
    }

    void name_by_label(Node& node, const Shape& area) const
    {
        if (const std::vector<std::string> texts = labels_.within(area); node.name.empty() && texts.size() == 1) {
            node.name = texts[0];
            std::ranges::replace(node.name, '\n', ' ');
        }
    }

    void add_target(Layer& layer, const Piece& piece, bool is_exit)
    {
        Target& target = add(layer.targets, *piece.feature);
        target.area = piece.area;
        name_by_label(target, piece.area);
        target.name = claim_name(target_names_, !target.name.empty() ? target.name : is_exit ? "exit" : "waypoint");
        if (const auto stay = piece.feature->number({"stay"}); stay > 0.0) {
            target.stay = Spread{*stay, 0};
        } else if (is_exit) {
            exits_.insert(target.name);
        }
    }

    void add_area(Layer& layer, Role role, const Piece& piece)
    {
        const Feature& feature = *piece.feature;
        switch (role) {
        case Role::targets:
        case Role::waypoints: add_target(layer, piece, role == Role::targets); break;
        case Role::sources:
            layer.injectors.push_back(injector_of(piece, parameters_, notes_));
            layer.injectors.back().name = feature.name().empty() ? claim_name(source_names_, "source") : feature.name();
            break;
        case Role::zones:
            add(layer.zones, feature).area = piece.area;
            layer.zones.back().avoid = feature.number({"avoid"}).value_or(0);
            break;
        case Role::gauges: add(layer.measurements, feature).area = piece.area; break;
        case Role::pavements: add(layer.pavements, feature).area = piece.area; break;
        case Role::borders: add(layer.borders, feature).area = piece.area; break;
        default: add_building(layer, piece); break;
        }
    }

    void add_line(Layer& layer, Role role, const Line& line, const Feature& feature)
    {
        const auto add_band = [&](auto& list) -> auto& {
            auto& node = add(list, feature);
            node.line = line;
            node.width = feature.number({"width"}).value_or(node.width);
            return node;
        };
        switch (role) {
        case Role::doors: add_band(layer.doors).open = feature.number({"open"}) != 0.0; break;
        case Role::roads: add_band(layer.roads); break;
        case Role::crosswalks: add_band(layer.crosswalks).line = {line.front(), line.back()}; break;
        case Role::gauges: add(layer.measurements, feature).line = line; break;
        default: journeys_.push_back(line); break;
        }
    }

    /// Returns the features that are left to be areas.
    PlanLayer take_lines(const PlanLayer& source, Layer& layer)
    {
        PlanLayer rest{source.name, source.role};
        for (const Feature& feature : source.features) {
            for (const Line& line : feature.lines) {
                line.front() != line.back() ? add_line(layer, source.role, line, feature)
                                            : notes_.add("skipped a line that ends where it begins", line.front());
            }
            if (feature.lines.empty()) {
                source.role == Role::gauges ? rest.features.push_back(feature)
                                            : notes_.add("skipped what is no line", feature.box().centre());
            }
        }
        return rest;
    }

    void take(const PlanLayer& source)
    {
        using enum Role;
        notes_.enter(source.name);
        if (source.role == ignored) {
            notes_.add(source.hidden ? "skipped, since it is hidden" : "skipped, since it has no role");
        }
        if (source.role == ignored || source.role == ground || source.role == parameters) {
            return;
        }
        Layer layer;
        const bool of_lines =
            std::ranges::count(std::array{journeys, gauges, doors, roads, crosswalks}, source.role) > 0;
        const PlanLayer rest = of_lines ? take_lines(source, layer) : PlanLayer{};
        for (const Piece& piece : pieces_of(of_lines ? rest : source, plan_, options_, notes_)) {
            add_area(layer, source.role, piece);
        }
        if (layer != Layer{}) {
            layer.name = claim_name(layer_names_, source.name);
            scene_.layers.push_back(std::move(layer));
        }
    }

    const PlanOptions& options_;
    Notes notes_;
    Plan plan_;
    Scene scene_;
    Box surroundings_;
    Labels labels_;
    Labels parameters_;
    std::vector<Line> journeys_;
    std::set<std::string> exits_;
    std::set<std::string> target_names_;
    std::set<std::string> source_names_;
    std::set<std::string> layer_names_;
};

} // namespace

Imported make_scene(const Plan& plan, const PlanOptions& options, const Progress& progress)
{
    return SceneMaker(plan, options).make(progress ? progress : [](double) {});
}

void add_as_layer(Scene& scene, const Scene& imported)
{
    const std::vector<std::string> names = layer_names(scene);
    std::set<std::string> taken(names.begin(), names.end());
    Layer added = static_cast<const Layer&>(imported);
    added.name = claim_name(taken, added.name);
    added.transform = scene.transform.inverse();
    std::ranges::for_each(added.layers, [&](Layer& layer) { layer.name = claim_name(taken, layer.name); });
    if (!bounds(flatten(imported).ground).overlaps(bounds(flatten(scene).ground))) {
        throw InputError("it lies elsewhere than the open scene; check its unit and reference system");
    }
    scene.layers.push_back(std::move(added));
    require_valid(scene);
}

} // namespace ochlos::import
