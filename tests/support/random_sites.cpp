#include "support/random_sites.hpp"

#include "ochlos/model.hpp"

namespace ochlos::test {
namespace {

Ring star(Random& random, int corners, double least, double most)
{
    Ring ring(static_cast<std::size_t>(corners));
    std::ranges::generate(ring, [&, corner = 0]() mutable {
        const Vec2 direction = direction_at((corner++ + random.uniform(0, 0.7)) * 360 / corners);
        return direction * random.uniform(least, most);
    });
    return ring;
}

int from_to(Random& random, int least, int most) { return static_cast<int>(random.uniform(least, most + 1)); }

void add_wall_with_doors(Scene& scene, Random& random, double radius)
{
    const Vec2 through{random.uniform(-0.3, 0.3) * radius, random.uniform(-0.3, 0.3) * radius};
    const Transform place{through, random.uniform(0, 360)};
    const double thickness = random.uniform() < 0.5 ? random.uniform(0.001, 0.05) : random.uniform(0.05, 1.5);
    double from = -2 * radius;
    for (const double side : {-1.0, 1.0}) {
        if (side > 0 || random.uniform() < 0.6) {
            const double door = side * random.uniform(1.2, 0.45 * radius);
            add_building(scene, rectangle({from, 0}, {door, thickness})).transform = place;
            from = door + (random.uniform() < 0.5 ? random.uniform(0.55, 0.9) : random.uniform(0.9, 2));
        }
    }
    add_building(scene, rectangle({from, 0}, {2 * radius, thickness})).transform = place;
}

Shape patch(Random& random, double radius, double least, double most)
{
    const Vec2 direction = direction_at(random.uniform(0, 360));
    const Vec2 at = direction * (random.uniform(0.3, 0.65) * radius);
    return Transform{at}.apply(Shape{{Polygon{star(random, 5, least, most)}}});
}

Scene draft(std::uint64_t seed, std::uint64_t attempt)
{
    Random random(seed, Purpose("rough site"), attempt);
    const double radius = random.uniform(10, 22);
    Scene scene;
    scene.ground = {{Polygon{star(random, from_to(random, 6, 14), 0.55 * radius, radius)}}};
    scene.seed = seed;
    scene.duration = 900;
    scene.transform = {{random.uniform(-8e5, 8e5), random.uniform(0, 9e6)}, random.uniform(0, 360)};
    for (int wall = from_to(random, 1, 2); wall > 0; --wall) {
        add_wall_with_doors(scene, random, radius);
    }
    for (int block = from_to(random, 2, 10); block > 0; --block) {
        add_building(scene, {{Polygon{star(random, from_to(random, 3, 8), 0.2, 2.2)}}}).transform = {
            {random.uniform(-radius, radius), random.uniform(-radius, radius)}};
    }
    const std::array<std::string, 3> exits{"a", "b", "c"};
    std::ranges::for_each(exits,
                          [&](const std::string& name) { add_target(scene, name, patch(random, radius, 0.8, 2)); });
    add_target(scene, "stop", patch(random, radius, 2, 3)).stay = Spread{3, 1};
    for (int crowd = from_to(random, 1, 4); crowd > 0; --crowd) {
        std::vector<std::string> route(random.uniform() < 0.25 ? 1 : 0, "stop");
        route.push_back(exits.at(random.bits() % exits.size()));
        const Shape area = patch(random, radius, 1.5, 3.5);
        Injector& injector = add_injector(scene, area, from_to(random, 3, 35), route);
        injector.rate = random.uniform() < 0.4 ? std::optional(random.uniform(0.5, 4)) : std::nullopt;
        injector.speed = random.uniform() < 0.4 ? std::optional(Spread{random.uniform(0.7, 2), 0.2}) : std::nullopt;
        injector.group_sizes = random.uniform() < 0.3 ? std::vector{0.4, 0.3, 0.2, 0.1} : std::vector<double>{};
    }
    return scene;
}

double any_value(Random& random, const Parameter& parameter)
{
    const double draw = random.uniform();
    if (parameter.kind == Parameter::Kind::toggle) {
        return draw < 0.5 ? 0 : 1;
    }
    return draw < 0.15 ? parameter.low : draw < 0.3 ? parameter.high : random.uniform(parameter.low, parameter.high);
}

} // namespace

Scene rough_site(std::uint64_t seed, const std::string& model)
{
    for (std::uint64_t attempt = 0;; ++attempt) {
        Scene scene = draft(seed, attempt);
        scene.model = model;
        try {
            const World world(scene);
            return scene;
        } catch (const InputError&) { // a block has shut a door, or covers a target
        }
    }
}

Audit audit_while_tuned(std::uint64_t seed, const std::string& model)
{
    Scene scene = rough_site(seed, model);
    Random random(seed, Purpose("wild tuning"), 0);
    const std::vector<Parameter>& parameters = require_model(model).parameters;
    ParameterValues& values = scene.parameters[model].values;
    do {
        for (const Parameter& parameter : parameters) {
            values[std::string(parameter.key)] = any_value(random, parameter);
        }
        for (auto later = parameters.rbegin(); later != parameters.rend(); ++later) {
            if (double& value = values[std::string(later->key)]; !later->not_above.empty()) {
                value = std::min(value, values[std::string(later->not_above)]);
            }
        }
    } while (!validate(scene).empty());
    scene.duration = 400 * values["time_step"];
    return audit(scene, [&](Simulation& simulation) {
        const Parameter& parameter = parameters[random.bits() % parameters.size()];
        if (!parameter.fixed && random.uniform() < 0.2) {
            simulation.change(SetParameter{std::string(parameter.key), any_value(random, parameter)});
        }
    });
}

} // namespace ochlos::test
