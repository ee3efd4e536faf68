#include "models/grid/footsteps.hpp"

namespace ochlos::grid {
namespace {

/// The most speed towards one neighbour. Each of the two may use half of the room between them.
struct Limit {
    Vec2f towards;
    float speed;
};

class Planner {
public:
    Planner(const Situation& here, float speed) : here_(here), lattice_(here.map.lattice())
    {
        if (here.settings.keep_apart == 0) {
            return;
        }
        // Two who are wedged between walls get free by squeezing.
        constexpr float wedged_after = 4;
        const float least = here.least_distance() * (here.state.held_up > wedged_after ? 0.88F : 1);
        const float reach = least + 2 * speed * here.dt();
        for (std::size_t i = 0; i < here.neighbours.count && count_ < limits_.size(); ++i) {
            const Vec2f offset = here.neighbours.offsets[i];
            if (length_squared(offset) < reach * reach && here.sees(i)) {
                const float distance = std::max(length(offset), 1e-6F);
                limits_[count_++] = {offset / distance, std::max(distance - least, 0.0F) / (2 * here.dt())};
            }
        }
    }

    [[nodiscard]] Vec2f round_bodies(Vec2f velocity) const
    {
        for (int pass = 0; pass < 2; ++pass) {
            for (const Limit& limit : std::span(limits_).first(count_)) {
                velocity -= limit.towards * std::max(dot(velocity, limit.towards) - limit.speed, 0.0F);
            }
        }
        return velocity;
    }

    /// Shortening a move that has been traced keeps it clear of the walls.
    [[nodiscard]] Vec2f short_of_bodies(Vec2f velocity) const
    {
        constexpr float rounding = 1e-4F;
        for (const Limit& limit : std::span(limits_).first(count_)) {
            const float closing = dot(velocity, limit.towards);
            velocity = closing > limit.speed + rounding ? velocity * (limit.speed / closing) : velocity;
        }
        return velocity;
    }

    [[nodiscard]] Cell end_of(Vec2f velocity) const
    {
        return lattice_.cell_at(here_.person.position + widen(velocity) * here_.step.dt);
    }

    /// Whether someone else holds the cell. One who is behind a wall holds only the part on that side.
    [[nodiscard]] bool taken(Cell cell) const
    {
        return cell != here_.state.cell &&
               anyone_near(cell, 0.01F, [&](const Occupant& other) { return other.cell == cell; });
    }

    template <class Test> [[nodiscard]] bool anyone_near(Cell cell, float distance, Test test) const
    {
        const Vec2f centre = narrow(lattice_.box(cell).centre() - here_.person.position);
        const float reach = here_.cell_size() / 2 + distance;
        for (std::size_t i = 0; i < here_.neighbours.count; ++i) {
            const Vec2f offset = here_.neighbours.offsets[i] - centre;
            if (std::max(std::abs(offset.x), std::abs(offset.y)) < reach && test(here_.other(i)) && here_.sees(i)) {
                return true;
            }
        }
        return false;
    }

    /// Along the edge of a cell that is taken.
    [[nodiscard]] Vec2f past(Cell blocked, Vec2f velocity) const
    {
        const Vec2f across{blocked.column == here_.state.cell.column ? velocity.x : 0, 0};
        const Vec2f upward{0, blocked.row == here_.state.cell.row ? velocity.y : 0};
        if (across + upward != Vec2f{}) {
            return across + upward;
        }
        return std::abs(velocity.x) > std::abs(velocity.y) ? Vec2f{velocity.x, 0} : Vec2f{0, velocity.y};
    }

private:
    const Situation& here_;
    const Lattice& lattice_;
    std::array<Limit, 24> limits_; // more bodies than fit within a step
    std::size_t count_ = 0;
};

} // namespace

Footstep plan_footstep(const Situation& here, Vec2f velocity, float top_speed)
{
    const Vec2 from = here.person.position;
    const Planner planner(here, length(velocity));
    const auto safe = [&](Vec2f wish) {
        return planner.short_of_bodies(here.map.slide(from, planner.round_bodies(wish), here.step.dt, here.kerbed()));
    };
    velocity = safe(velocity);
    Cell end = planner.end_of(velocity);
    here.state.wanted = {};
    if (planner.taken(end)) {
        here.state.wanted = end;
        velocity = safe(planner.past(end, velocity));
        if (planner.taken(planner.end_of(velocity))) {
            velocity = within_cell(here.map.lattice(), from, velocity, here.step.dt);
        }
        end = planner.end_of(velocity);
    }
    const auto anyone = [](const Occupant& /*other*/) { return true; };
    return {velocity, end, end != here.state.cell && planner.anyone_near(end, top_speed * here.dt(), anyone)};
}

Vec2f within_cell(const Lattice& lattice, Vec2 from, Vec2f velocity, double dt)
{
    const Box box = lattice.box(lattice.cell_at(from)).grown(-1e-4);
    const Vec2 move = widen(velocity) * dt;
    const auto share = [](double start, double by, double low, double high) {
        return by == 0 ? 1 : std::clamp(((by > 0 ? high : low) - start) / by, 0.0, 1.0);
    };
    return velocity * static_cast<float>(std::min(share(from.x, move.x, box.low.x, box.high.x),
                                                  share(from.y, move.y, box.low.y, box.high.y)));
}

} // namespace ochlos::grid
