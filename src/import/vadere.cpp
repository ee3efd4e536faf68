// Vadere's scenario files, of releases before and after 2.4.
#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "import/encoding.hpp"
#include "import/people.hpp"
#include "import/tidying.hpp"
#include "ochlos/limits.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"

namespace ochlos::import {
namespace {

/// The first of the keys that is there and not null; an empty object if none is.
const Json& member(const Json& json, std::initializer_list<std::string_view> keys)
{
    static const Json none;
    for (const std::string_view key : keys) {
        if (const Json* value = json.find(key); value != nullptr && value->kind != Json::Kind::null) {
            return *value;
        }
    }
    return none;
}

class VadereReader : JsonFields {
public:
    explicit VadereReader(const std::string& file) : JsonFields(file) { scene_.file = file; }

    Imported read(const Json& json)
    {
        expect(json, Json::Kind::object, "a Vadere scenario in braces");
        const Json& scenario =
            member(json, {"vadere"}).items.empty() ? required(json, "scenario") : *json.find("vadere");
        const Json& site = required(scenario, "topography");
        scene_.name = member(json, {"name"}).text;
        finish_time_ = value(member(scenario, {"attributesSimulation"}), {"finishTime"}, 500);
        read_ground(required(site, "attributes"));
        const Json& person = member(site, {"attributesPedestrian"});
        scene_.body_radius = std::clamp(value(person, {"radius"}, 0.2), 0.05, 0.2);
        speed_ = {value(person, {"speedDistributionMean"}, 1.34),
                  value(person, {"speedDistributionStandardDeviation"}, 0.26)};

        each(site, "obstacles", [&](const Json& item) {
            if (Shape outline = shape_of(item); !outline.empty()) {
                scene_.buildings.emplace_back().outline = std::move(outline);
            }
        });
        people_.name = "People";
        each(site, "targets", [&](const Json& item) { read_target(item); });
        each(site, "sources", [&](const Json& item) { read_source(item); });
        each(site, "dynamicElements", [&](const Json& item) { read_person(item); });
        each(site, "measurementAreas", [&](const Json& item) { add(scene_.measurements, item, "area"); });
        for (const char* key : {"stairs", "targetChangers", "absorbingAreas", "teleporter"}) {
            if (!member(site, {key}).items.empty()) {
                notes_.add(fmt::format("skipped the {}, which Ochlos does not have", key));
            }
        }
        scene_.layers.push_back(std::move(people_));
        route_injectors(scene_, {}, exits_, notes_);
        require_valid(scene_);
        set_aside_faulty_injectors(scene_, notes_);
        return {scene_, notes_.lines()};
    }

private:
    [[nodiscard]] double value(const Json& json, std::initializer_list<std::string_view> keys, double unsaid) const
    {
        const Json& found = member(json, keys);
        return found.kind == Json::Kind::null      ? unsaid
               : found.kind == Json::Kind::boolean ? found.number
                                                   : number(found);
    }
    template <class Use> void each(const Json& json, std::string_view key, Use use) const
    {
        if (const Json& items = member(json, {key}); items.kind != Json::Kind::null) {
            std::ranges::for_each(list(items), use);
        }
    }
    [[nodiscard]] Vec2 pair(const Json& json, std::string_view x = "x", std::string_view y = "y") const
    {
        return {number(required(json, x)), number(required(json, y))};
    }

    Shape shape_of(const Json& item)
    {
        const Json& json = required(item, "shape");
        const std::string& type = text(required(json, "type"));
        Shape result{{Polygon{}}};
        if (type == "RECTANGLE") {
            result = rectangle(pair(json), pair(json) + pair(json, "width", "height"));
        } else if (type == "POLYGON") {
            each(json, "points", [&](const Json& point) { result.parts[0].outline.push_back(pair(point)); });
        } else if (type == "CIRCLE") {
            const double radius = number(required(json, "radius"));
            const int corners = static_cast<int>(std::clamp(40 * std::sqrt(std::abs(radius)), 16.0, 720.0));
            for (int i = 0; i < corners; ++i) {
                result.parts[0].outline.push_back(pair(required(json, "center")) +
                                                  direction_at(360.0 * i / corners) * radius);
            }
        } else {
            refuse(json, unknown("shape", type, {"RECTANGLE", "POLYGON", "CIRCLE"}));
        }
        return mended(result, notes_);
    }

    /// Null if it has no area.
    template <class Kind> Kind* add(std::vector<Kind>& list, const Json& item, std::string_view kind)
    {
        Shape area = shape_of(item);
        if (area.empty()) {
            return nullptr;
        }
        Kind& node = list.emplace_back();
        node.name = fmt::format("{} {}", kind, value(item, {"id"}, 0));
        node.area = std::move(area);
        return &node;
    }

    void read_ground(const Json& attributes)
    {
        const Json& bounds = required(attributes, "bounds");
        const double wall = value(attributes, {"bounded"}, 1) != 0 ? value(attributes, {"boundingBoxWidth"}, 0.5) : 0;
        const Box box = Box{pair(bounds), pair(bounds) + pair(bounds, "width", "height")}.grown(-wall);
        scene_.ground = rectangle(box.low, box.high);
        const Json& system = member(attributes, {"referenceCoordinateSystem"});
        scene_.georeference.crs = member(system, {"epsgCode"}).text;
        if (const Json& shift = member(system, {"translation"}); !shift.items.empty()) {
            scene_.georeference.shift = pair(shift);
        }
    }

    void read_target(const Json& item)
    {
        Target* target = add(people_.targets, item, "target");
        if (target == nullptr) {
            return;
        }
        const Json& absorber = item.find("absorber") != nullptr ? *item.find("absorber") : item;
        if (const double reach = value(absorber, {"deletionDistance"}, 0); reach > scene_.body_radius) {
            target->area = offset(target->area, reach);
        }
        const Json& waiter = member(item, {"waiter"});
        const double wait = value(waiter, {"enabled"}, 0) != 0 ? interval_of(member(waiter, {"distribution"}))
                                                               : value(item, {"waitingTime"}, 0);
        target->stay = wait > 0 ? std::optional(Spread{wait, 0}) : std::nullopt;
        if (value(absorber, {"enabled", "absorbing"}, 1) != 0) {
            exits_.insert(target->name);
        }
        // Targets with one id are one place to go.
        if (const auto first = std::ranges::find(people_.targets, target->name, &Target::name); &*first != target) {
            first->area = united(std::array{first->area, target->area});
            people_.targets.pop_back();
        }
    }

    /// The mean, in seconds.
    [[nodiscard]] double interval_of(const Json& distribution) const
    {
        if (distribution.kind == Json::Kind::list && !distribution.items.empty()) {
            return number(distribution.items[0]);
        }
        const double rate = value(distribution, {"numberPedsPerSecond"}, 0);
        return rate > 0 ? 1 / rate : value(distribution, {"updateFrequency", "mean"}, 1);
    }

    void read_route(const Json& item, Injector& injector)
    {
        Route route;
        each(item, "targetIds", [&](const Json& id) { route.targets.push_back(fmt::format("target {}", number(id))); });
        // Whoever reaches an absorbing target leaves there.
        const auto last =
            std::ranges::find_if(route.targets, [&](const std::string& name) { return exits_.contains(name); });
        if (route.targets.empty()) {
            notes_.add("sent people without a target to the nearest exit", bounds(injector.area).centre());
            return;
        }
        if (last == route.targets.end()) {
            notes_.add("people leave at their last target, where Vadere's would stay");
        } else {
            route.targets.erase(last + 1, route.targets.end());
        }
        injector.routes = {route};
    }

    void read_source(const Json& item)
    {
        Injector* injector = add(people_.injectors, item, "source");
        if (injector == nullptr) {
            return;
        }
        injector->speed = speed_;
        each(item, "groupSizeDistribution", [&](const Json& share) { injector->group_sizes.push_back(number(share)); });
        read_route(item, *injector);
        const Json& spawner = item.find("spawner") != nullptr ? *item.find("spawner") : item;
        const Json& distribution = member(spawner, {"distribution", "distributionParameters"});
        const double at_once = std::max(value(spawner, {"eventElementCount", "spawnNumber"}, 1), 0.0);
        const double most = value(spawner, {"constraintsElementsMax", "maxSpawnNumberTotal"}, -1);
        injector->start = std::max(value(spawner, {"constraintsTimeStart", "startTime"}, 0), 0.0);
        const double end = std::min(value(spawner, {"constraintsTimeEnd", "endTime"}, 0), finish_time_);
        scene_.duration = std::clamp(end + Scene().duration, scene_.duration, limits::duration);
        if (distribution.find("spawnsPerInterval") != nullptr) {
            read_time_series(distribution);
            return;
        }
        const double interval = std::max(interval_of(distribution), 1e-3);
        const double events = 1 + std::floor(std::max(end - injector->start, 0.0) / interval + 1e-9);
        injector->count = std::llround(std::min({events * at_once, most < 0 ? Box::far : most, limits::people + 1.0}));
        if (events > 1 && static_cast<double>(*injector->count) > at_once) {
            injector->rate = at_once / interval;
        }
    }

    /// The last injector becomes one for each interval.
    void read_time_series(const Json& distribution)
    {
        Injector next = people_.injectors.back();
        people_.injectors.pop_back();
        const double seconds = std::max(value(distribution, {"intervalLength"}, 1), 1e-3);
        each(distribution, "spawnsPerInterval", [&](const Json& count) {
            next.count = static_cast<std::int64_t>(std::min<std::uint64_t>(whole(count), limits::people + 1));
            next.rate = number(count) / seconds;
            if (next.count > 0) {
                people_.injectors.push_back(next);
            }
            next.start += seconds;
        });
    }

    void read_person(const Json& item)
    {
        const Vec2 at = pair(required(item, "position"));
        const Box spot = Box{at, at}.grown(0.05);
        Injector& injector = people_.injectors.emplace_back();
        injector.name = "placed";
        injector.area = rectangle(spot.low, spot.high);
        injector.count = 1;
        injector.speed = Spread{std::max(value(item, {"freeFlowSpeed"}, speed_.mean), 0.05), 0};
        injector.group_sizes = {1};
        read_route(item, injector);
    }

    Scene scene_;
    Layer people_;
    Notes notes_;
    std::set<std::string> exits_;
    Spread speed_;
    double finish_time_ = 0;
};

} // namespace

Imported import_vadere(const std::filesystem::path& path)
{
    const std::string file = path.string();
    return VadereReader(file).read(parse_json(to_utf8(decode_text(read_file(path), file)), file));
}

} // namespace ochlos::import
