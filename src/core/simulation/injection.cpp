#include "simulation/injection.hpp"

#include <numeric>

#include "ochlos/limits.hpp"
#include "simulation/guidance.hpp"
#include "simulation/route_choice.hpp"
#include "simulation/taken_places.hpp"

namespace ochlos {
namespace {

template <class Weight> std::size_t pick(std::size_t count, Random& random, Weight weight)
{
    double total = 0;
    std::size_t chosen = 0;
    for (std::size_t i = 0; i < count; ++i) {
        total += weight(i);
        chosen = random.uniform() * total < weight(i) ? i : chosen;
    }
    return chosen;
}

/// How many an injector would have brought by now, were there no end to its rate.
std::int64_t scheduled(const StepContext& context, const Injector& spec)
{
    const double elapsed = static_cast<double>(context.index) * context.dt - spec.start + 1e-9;
    if (elapsed < 0) {
        return 0;
    }
    return spec.rate ? 1 + static_cast<std::int64_t>(elapsed * *spec.rate) : spec.count.value_or(0);
}

/// Births keep this much further apart than they must while there is room, so that a crowd starts at ease.
constexpr double ease = 1.6;

} // namespace

/// One step's births.
class Injection::Placer {
public:
    Placer(Injection& owner, const StepContext& context, const Model& model, Crowd& crowd)
        : owner_(owner), context_(context), crowd_(crowd), spacings_(spacings(context, model)),
          reach_(ease * *std::ranges::max_element(spacings_)), occupancy_(reach_), own_sizes_(model.group_sizes())
    {
    }

    void note_people_near(const std::vector<std::size_t>& injectors)
    {
        std::vector<Box> boxes;
        boxes.reserve(injectors.size());
        for (const std::size_t index : injectors) {
            boxes.push_back(context_.world.entrances[index].area.box().grown(reach_));
        }
        for (const Person& person : crowd_.people) {
            if (std::ranges::any_of(boxes, [&](const Box& box) { return box.contains(person.position); })) {
                occupancy_.add(person.position);
            }
        }
    }

    void expect(const std::vector<std::size_t>& injectors)
    {
        const double closest = *std::ranges::min_element(spacings_);
        double newcomers = 0;
        for (const std::size_t index : injectors) {
            newcomers += std::min(static_cast<double>(owner_.due(context_, index) - owner_.entered_[index]),
                                  context_.world.entrances[index].area.area() / (closest * closest));
        }
        const auto count = static_cast<std::size_t>(std::min(newcomers, static_cast<double>(limits::people)));
        crowd_.expect(count);
        occupancy_.reserve(count);
    }

    /// Lets in the next party if all its members are due and find room.
    bool admit_party(std::size_t index)
    {
        const Injector& injector = context_.world.layout.injectors[index];
        std::int64_t& entered = owner_.entered_[index];
        const auto subject = (std::uint64_t{index} << 40U) + static_cast<std::uint64_t>(entered);
        Random choices(context_.seed, Purpose("party"), subject);
        // The shares are of people, so a size is drawn as often as its share divided by the size.
        const std::vector<double>& shares = injector.group_sizes.empty() ? own_sizes_ : injector.group_sizes;
        const auto drawn =
            1 + pick(shares.size(), choices, [&](std::size_t i) { return shares[i] / static_cast<double>(i + 1); });
        const std::int64_t left = injector.count ? *injector.count - entered : limits::people;
        const std::int64_t size = std::min(static_cast<std::int64_t>(drawn), left);
        if (size == 0 || size > owner_.due(context_, index) - entered || !within_limits(size)) {
            return false;
        }
        Random random(context_.seed, Purpose("birthplace"), subject, static_cast<std::uint64_t>(context_.index));
        const std::vector<Vec2> places = find_places(index, size, random);
        const std::size_t route =
            injector.choice != RouteChoice::weight && !places.empty()
                ? nearest_route(context_.world, index, places.front())
                : pick(injector.routes.size(), choices, [&](std::size_t i) { return injector.routes[i].weight; });
        const auto group = static_cast<std::uint32_t>(places.size() > 1 ? owner_.injected_ + 1 : 0);
        for (const Vec2 place : places) {
            Person person;
            person.position = place;
            person.id = static_cast<std::uint32_t>(++owner_.injected_);
            person.group = group;
            person.injector = static_cast<std::uint32_t>(index);
            Journey journey;
            journey.route = static_cast<std::uint32_t>(route);
            journey.stretch.aim = places.front();
            crowd_.add(person, journey);
            occupancy_.add(place);
            ++entered;
        }
        return !places.empty();
    }

private:
    static std::vector<double> spacings(const StepContext& context, const Model& model)
    {
        std::vector<double> result;
        result.reserve(context.settings.size());
        for (std::size_t zone = 0; zone < context.settings.size(); ++zone) {
            result.push_back(std::max(model.birth_spacing(zone), 2 * context.world.layout.body_radius));
        }
        return result;
    }

    /// Ids are never reused, so an endless injector stops when they run out.
    [[nodiscard]] bool within_limits(std::int64_t more) const
    {
        return std::ssize(crowd_.people) + more <= limits::people &&
               owner_.injected_ + more < std::numeric_limits<std::uint32_t>::max();
    }

    /// None if the first member finds no room. Companions stand near the first; a group for which the area is too
    /// tight is cut short, since it might otherwise wait for ever.
    std::vector<Vec2> find_places(std::size_t index, std::int64_t size, Random& random) const
    {
        const Region& area = context_.world.entrances[index].area;
        // A crowd that enters at once is worth a long search. Someone who waits tries again at the next step.
        const bool at_once = first_step_of(index);
        const int attempts = at_once ? 2000 : 30;
        constexpr int attempts_at_ease = 6;
        std::vector<Vec2> places;
        for (int attempt = 0; attempt < attempts && std::ssize(places) < size; ++attempt) {
            const double radius = reach_ * std::sqrt(static_cast<double>(size)) * (0.6 + 0.002 * attempt);
            const Vec2 p = places.empty() ? first_place(area, random)
                                          : places.front() +
                                                Vec2{random.uniform(-radius, radius), random.uniform(-radius, radius)};
            const double spacing = spacings_[context_.zone_at(p)] * (attempt < attempts_at_ease ? ease : 1);
            const Region& space = !places.empty() && on_footway(places.front()) ? context_.town->footways.space()
                                                                                : context_.world.graph.space();
            const bool with_the_others =
                places.empty() || context_.town == nullptr || off_road(p) || !off_road(places[0]);
            if (occupancy_.has_room(p, spacing) && area.contains(p) && with_the_others &&
                space.sees(places.empty() ? p : places.front(), p) &&
                std::ranges::none_of(places, [&](Vec2 other) { return length(other - p) < spacing; })) {
                places.push_back(p);
            }
        }
        return places;
    }

    [[nodiscard]] bool on_footway(Vec2 p) const
    {
        return context_.town != nullptr && context_.town->footways.space().contains(p);
    }

    [[nodiscard]] bool off_road(Vec2 p) const
    {
        const Region& drawn = context_.town->drawn_pavements;
        return drawn.empty() ? on_footway(p) : drawn.contains(p);
    }

    /// Off the road, unless the area has next to no pavement.
    Vec2 first_place(const Region& area, Random& random) const
    {
        const int draws = context_.town != nullptr && context_.town->streets ? 200 : 1;
        Vec2 p = area.sample(random);
        for (int draw = 1; draw < draws && !off_road(p); ++draw) {
            p = area.sample(random);
        }
        return p;
    }

    [[nodiscard]] bool first_step_of(std::size_t index) const
    {
        const double since_start =
            static_cast<double>(context_.index) * context_.dt - context_.world.layout.injectors[index].start;
        return since_start < context_.dt || context_.index == owner_.changed_at_ + 1;
    }

    Injection& owner_;
    const StepContext& context_;
    Crowd& crowd_;
    std::vector<double> spacings_;
    double reach_;
    TakenPlaces occupancy_;
    std::vector<double> own_sizes_;
};

std::int64_t Injection::due(const StepContext& context, std::size_t injector) const
{
    const Injector& spec = context.world.layout.injectors[injector];
    const std::int64_t count = spec.count.value_or(std::numeric_limits<std::int64_t>::max());
    return std::max(std::min(count, scheduled(context, spec) - waived_[injector]), entered_[injector]);
}

void Injection::carry_over(const StepContext& context, const Scene& former, const Matching& injectors)
{
    const std::vector<Injector>& now = context.world.layout.injectors;
    std::vector<std::int64_t> entered(now.size(), 0);
    std::vector<std::optional<std::int64_t>> waived(now.size());
    for (std::size_t old = 0; old < injectors.size(); ++old) {
        if (const std::uint32_t index = injectors[old]; index != unmatched) {
            const Injector& before = former.injectors[old];
            const auto timing = [](const Injector& spec) { return std::tie(spec.rate, spec.start, spec.count); };
            entered[index] = entered_[old];
            waived[index] = timing(before) == timing(now[index]) ? std::optional(waived_[old]) : std::nullopt;
        }
    }
    entered_ = std::move(entered);
    changed_at_ = context.index;
    waived_.resize(now.size());
    for (std::size_t i = 0; i < now.size(); ++i) {
        waived_[i] = waived[i].value_or(now[i].rate ? scheduled(context, now[i]) - entered_[i] : 0);
    }
}

void Injection::inject(const StepContext& context, const Model& model, Crowd& crowd)
{
    std::vector<std::size_t> active;
    for (std::size_t index = 0; index < entered_.size(); ++index) {
        if (due(context, index) > entered_[index] && !context.world.entrances[index].area.empty()) {
            active.push_back(index);
        }
    }
    if (active.empty()) {
        return;
    }
    Placer placer(*this, context, model, crowd);
    placer.expect(active);
    placer.note_people_near(active);
    const std::size_t first = crowd.size();
    // Injectors take turns, so that those which share an area share it evenly.
    while (!active.empty()) {
        std::erase_if(active, [&](std::size_t index) { return !placer.admit_party(index); });
    }
    context.workers.for_ranges(crowd.size() - first, people_grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = first + begin; i < first + end; ++i) {
            set_out(context, crowd.people[i], crowd.journeys[i]);
        }
    });
}

std::int64_t Injection::waiting(const StepContext& context) const
{
    std::int64_t sum = 0;
    for (std::size_t index = 0; index < entered_.size(); ++index) {
        sum += due(context, index) - entered_[index];
    }
    return sum;
}

bool Injection::exhausted(const Scene& layout) const
{
    return std::ranges::equal(layout.injectors, entered_, [](const Injector& injector, std::int64_t entered) {
        return injector.count && *injector.count <= entered;
    });
}

} // namespace ochlos
