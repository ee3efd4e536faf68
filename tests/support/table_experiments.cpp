#include "support/table_experiments.hpp"

#include <map>
#include <set>

namespace ochlos::test {
namespace {

using Ids = std::pair<std::uint32_t, std::uint32_t>;

template <class Visit> void for_each_pair(const Frame& frame, Visit visit)
{
    for (std::size_t i = 0; i < frame.walkers.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            visit(frame.walkers[j], frame.walkers[i]);
        }
    }
}

class Share {
public:
    void add(bool among, bool counts)
    {
        whole_ += among ? 1 : 0;
        part_ += among && counts ? 1 : 0;
    }
    [[nodiscard]] double value() const { return part_ / std::max(whole_, 1.0); }

private:
    double part_ = 0;
    double whole_ = 0;
};

} // namespace

double mean_over(std::uint64_t seeds, Scene scene, const std::function<double(const Scene&)>& figure)
{
    double sum = 0;
    for (std::uint64_t round = 0; round < seeds; ++round, ++scene.seed) {
        sum += figure(scene);
    }
    return sum / static_cast<double>(seeds);
}

double collisions(const Scene& scene)
{
    const double touching = 2 * scene.body_radius + 0.01;
    const double parted = touching + 0.2;
    std::set<Ids> in_touch;
    double count = 0;
    double person_seconds = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        person_seconds += static_cast<double>(now.walkers.size()) * (now.time - before.time);
        for_each_pair(now, [&](const Walker& a, const Walker& b) {
            const double squared = length_squared(a.position - b.position);
            if (squared < touching * touching) {
                count += in_touch.emplace(a.id, b.id).second ? 2 : 0;
            } else if (squared > parted * parted && squared < 4 * parted * parted) {
                in_touch.erase({a.id, b.id});
            }
        });
    });
    return count / person_seconds * 5 * 60;
}

double lane_order(const Scene& scene)
{
    const Box ground = bounds(scene.ground);
    Share same_way;
    double next_look = ground.size().x; // seconds, in which the streams fill the corridor
    watch(scene, [&](const Frame&, const Frame& now) {
        if (now.time < next_look) {
            return;
        }
        next_look += 1;
        for_each_pair(now, [&](const Walker& a, const Walker& b) {
            const Vec2 apart = a.position - b.position;
            const bool midway = std::abs(a.position.x - ground.centre().x) < ground.size().x / 4;
            same_way.add(midway && std::abs(apart.y) < 0.4 && std::abs(apart.x) < 5, a.injector == b.injector);
        });
    });
    return same_way.value();
}

RoadShares time_on_road(const Scene& scene)
{
    const Road& road = scene.roads.at(0);
    Share everyone;
    Share classical;
    Share fast;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            const bool on_road = std::abs(walker.position.y - road.line[0].y) < road.width / 2;
            everyone.add(true, on_road);
            classical.add(std::abs(walker.strategy) <= 0.5, on_road);
            fast.add(walker.strategy > 0.5, on_road);
        }
    });
    return {everyone.value(), classical.value(), fast.value()};
}

double cuts_through_groups(const Scene& scene)
{
    constexpr double together = 2.5; // metres
    std::set<Ids> cuts; // a person and a group
    std::set<std::uint32_t> loners;
    watch(scene, [&](const Frame& before, const Frame& now) {
        for_each_pair(now, [&](const Walker& a, const Walker& b) {
            if (a.group == 0 || a.group != b.group || length(a.position - b.position) > together) {
                return;
            }
            for (const Walker& loner : now.walkers) {
                const Vec2 move = widen(loner.velocity * 2 - a.velocity - b.velocity) * ((now.time - before.time) / 2);
                if (loner.group == 0 &&
                    Segment{loner.position - move, loner.position}.crossing({a.position, b.position}) <= 1) {
                    cuts.emplace(loner.id, a.group);
                }
            }
        });
        for (const Walker& walker : now.walkers) {
            if (walker.group == 0) {
                loners.insert(walker.id);
            }
        }
    });
    return static_cast<double>(cuts.size()) / static_cast<double>(loners.size());
}

double overtakings(const Scene& scene)
{
    constexpr double clearly = 1; // metres ahead
    std::map<Ids, bool> elder_leads;
    double count = 0;
    double next_look = 0;
    const Statistics end = watch(scene, [&](const Frame&, const Frame& now) {
        if (now.time < next_look) {
            return;
        }
        next_look += 1;
        for_each_pair(now, [&](const Walker& a, const Walker& b) {
            const double lead = a.position.x - b.position.x;
            if (std::abs(lead) > clearly) {
                bool& led = elder_leads.try_emplace({a.id, b.id}, lead > 0).first->second;
                count += std::exchange(led, lead > 0) != (lead > 0) ? 1 : 0;
            }
        });
    });
    return count / static_cast<double>(end.injected);
}

} // namespace ochlos::test
