#include "models/grid/footsteps.hpp"

#include "models/grid/right_of_way.hpp"

namespace ochlos::grid {
namespace {

class Planner {
public:
    explicit Planner(const Situation& here)
        : here_(here), lattice_(here.map.lattice()), per_step_(0.5F / here.dt()),
          bodies_(here.settings.keep_apart != 0 ? here.neighbours.count : 0)
    {
        // Two who are wedged between walls get free by squeezing.
        constexpr float wedged_after = 4;
        least_ = here.least_distance() * (here.state.held_up > wedged_after ? 0.88F : 1);
    }

    /// Slides along bodies, walls and kerbs.
    [[nodiscard]] Vec2f safe(Vec2f velocity) const
    {
        const bool free = !limit_each(velocity, slide_along);
        const bool settled = free || !limit_each(velocity, slide_along);
        const Vec2f slid =
            here_.map.slide(here_.person.position, here_.cell, velocity, here_.step.dt, here_.state.footing);
        if (!settled || slid != velocity) {
            // Shortening a move that has been traced keeps it clear of the walls.
            velocity = slid;
            limit_each(velocity, [](Vec2f v, Vec2f towards, float most) { return v * (most / dot(v, towards)); });
        }
        return velocity;
    }

    [[nodiscard]] Cell end_of(Vec2f velocity) const
    {
        return lattice_.cell_at(here_.person.position + widen(velocity) * here_.step.dt);
    }

    enum class Access { free, contested, taken };

    /// Someone behind a wall holds only the part of a cell that is on that side.
    [[nodiscard]] Access access(Cell cell, float longest_step) const
    {
        if (cell == here_.cell || may_share()) {
            return Access::free;
        }
        const Vec2f centre = narrow(lattice_.box(cell).centre() - here_.person.position);
        const float inside = here_.cell_size() / 2 + 0.01F;
        float nearest = Obstacle::none;
        for (std::size_t i = 0; i < here_.neighbours.count; ++i) {
            const Vec2f offset = here_.neighbours.offset(i) - centre;
            const float distance = std::max(std::abs(offset.x), std::abs(offset.y));
            if (distance < inside + longest_step && has_call_on(here_.other(i), cell) && here_.sees(i)) {
                return Access::taken;
            }
            nearest = std::min(nearest, distance);
        }
        return nearest < inside + longest_step ? Access::contested : Access::free;
    }

    /// Along the edge of a cell that is taken.
    [[nodiscard]] Vec2f past(Cell blocked, Vec2f velocity) const
    {
        const Vec2f along{blocked.column == here_.cell.column ? velocity.x : 0,
                          blocked.row == here_.cell.row ? velocity.y : 0};
        if (along != Vec2f{}) {
            return along;
        }
        return std::abs(velocity.x) > std::abs(velocity.y) ? Vec2f{velocity.x, 0} : Vec2f{0, velocity.y};
    }

private:
    /// The one cell that leads through a gap may be held by someone who cannot leave it. Cells that have room for
    /// several bodies would jam every door.
    [[nodiscard]] bool may_share() const
    {
        const bool roomy = here_.cell_size() > 1.4F * here_.body_width;
        return bodies_ > 0 && (here_.state.locked() || (roomy && here_.state.held_up > 0));
    }

    /// A cell that is being cleared for someone is theirs too, or others would keep slipping into it.
    [[nodiscard]] bool has_call_on(const Occupant& other, Cell cell) const
    {
        return lattice_.cell_at(other.person.position) == cell ||
               (other.shown.wanted == tag_of(cell) && other.shown.claim.pressed &&
                goes_first(other.shown.claim, here_.shown.claim));
    }

    static Vec2f slide_along(Vec2f velocity, Vec2f towards, float most)
    {
        return velocity - towards * (dot(velocity, towards) - most);
    }

    /// Each of two people may use half of the room between them. Returns whether the velocity had to be mended.
    template <class Mend> bool limit_each(Vec2f& velocity, Mend mend) const
    {
        constexpr float rounding = 1e-4F;
        bool mended = false;
        for (std::size_t i = 0; i < bodies_; ++i) {
            const Vec2f offset = here_.neighbours.offset(i);
            const float distance = length(offset);
            const float most = std::max(distance - least_, 0.0F) * per_step_;
            if (dot(velocity, offset) > (most + rounding) * distance && here_.sees(i)) {
                velocity = mend(velocity, offset / distance, most);
                mended = true;
            }
        }
        return mended;
    }

    const Situation& here_;
    const Lattice& lattice_;
    float per_step_;
    std::size_t bodies_;
    float least_ = 0;
};

} // namespace

Footstep plan_footstep(const Situation& here, Vec2f velocity, float top_speed)
{
    using enum Planner::Access;
    const Planner planner(here);
    const float longest_step = top_speed * here.dt();
    velocity = planner.safe(velocity);
    Cell end = planner.end_of(velocity);
    Planner::Access access = planner.access(end, longest_step);
    const CellTag wanted = access == taken ? tag_of(end) : CellTag{};
    if (access == taken) {
        velocity = planner.safe(planner.past(end, velocity));
        end = planner.end_of(velocity);
        access = planner.access(end, longest_step);
    }
    if (access == taken) {
        return {within_cell(here.map.lattice(), here.person.position, velocity, here.step.dt), here.cell, false,
                wanted};
    }
    return {velocity, end, access == contested, wanted};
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
