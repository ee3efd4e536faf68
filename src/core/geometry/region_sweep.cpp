// Cuts a shape into trapezoids with a line that sweeps from left to right.
#include "geometry/region.hpp"

namespace ochlos {

class Region::Sweep {
public:
    std::vector<Cell> cells;
    Buckets<Portal>::Entries portals;

    explicit Sweep(const Shape& shape)
    {
        std::vector<double> stops;
        for (const Segment& segment : edges(shape)) {
            Vec2 a = shear(segment.a);
            Vec2 b = shear(segment.b);
            if (a.x > b.x) {
                std::swap(a, b);
            }
            if (a.x < b.x) {
                edges_.push_back({a, b, (b.y - a.y) / (b.x - a.x)});
                stops.insert(stops.end(), {a.x, b.x});
            }
        }
        std::stable_sort(edges_.begin(), edges_.end(),
                         [](const Edge& a, const Edge& b) { return a.left.x < b.left.x; });
        std::sort(stops.begin(), stops.end());
        stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
        for (const double x : stops) {
            update_active(x);
            recut(x);
        }
    }

private:
    struct OpenCell {
        std::size_t bottom;
        std::size_t top;
        CellIndex cell;
    };

    void update_active(double x)
    {
        std::erase_if(active_, [&](std::size_t edge) { return edges_[edge].right.x <= x; });
        for (; next_ < edges_.size() && edges_[next_].left.x <= x; ++next_) {
            // Edges never cross, so they are compared where both exist and rounding matters least.
            const auto below = [&](std::size_t a, std::size_t b) {
                const double middle = (x + std::min(edges_[a].right.x, edges_[b].right.x)) / 2;
                return edges_[a].y_at(middle) < edges_[b].y_at(middle);
            };
            active_.insert(std::lower_bound(active_.begin(), active_.end(), next_, below), next_);
        }
    }

    /// The inside lies between the first and second active edge, the third and fourth, and so on.
    void recut(double x)
    {
        const auto first_new = static_cast<CellIndex>(cells.size());
        std::swap(open_, formerly_open_);
        open_.clear();
        closed_.clear();
        auto old = formerly_open_.begin();
        for (std::size_t i = 0; i + 1 < active_.size(); i += 2) {
            const std::size_t bottom = active_[i];
            const std::size_t top = active_[i + 1];
            const bool both_old = edges_[bottom].left.x < x && edges_[top].left.x < x;
            const auto same =
                !both_old ? formerly_open_.end() : std::find_if(old, formerly_open_.end(), [&](const OpenCell& cell) {
                    return cell.bottom == bottom && cell.top == top;
                });
            if (same == formerly_open_.end()) {
                open_.push_back({bottom, top, static_cast<CellIndex>(cells.size())});
                cells.push_back({x, x, edges_[bottom], edges_[top]});
            } else {
                closed_.insert(closed_.end(), old, same);
                open_.push_back(*same);
                old = same + 1;
            }
        }
        closed_.insert(closed_.end(), old, formerly_open_.end());
        for (const OpenCell& closed : closed_) {
            cells[closed.cell].right = x;
            for (CellIndex opened = first_new; opened < cells.size(); ++opened) {
                join(closed.cell, opened, x);
            }
        }
    }

    void join(CellIndex left, CellIndex right, double x)
    {
        const double low = std::max(cells[left].bottom.y_at(x), cells[right].bottom.y_at(x));
        const double high = std::min(cells[left].top.y_at(x), cells[right].top.y_at(x));
        if (low < high) {
            portals.emplace_back(2 * left + 1, Portal{right, low, high});
            portals.emplace_back(2 * right, Portal{left, low, high});
        }
    }

    std::vector<Edge> edges_;
    std::size_t next_ = 0;
    std::vector<std::size_t> active_; // from the bottom up
    std::vector<OpenCell> open_;
    std::vector<OpenCell> formerly_open_;
    std::vector<OpenCell> closed_;
};

Region::Region(const Shape& shape) : box_(bounds(shape))
{
    Sweep sweep(shape);
    cells_ = std::move(sweep.cells);
    portals_ = Buckets<Portal>(2 * cells_.size(), sweep.portals);
    double sum = 0;
    for (const Cell& cell : cells_) {
        const double middle = (cell.left + cell.right) / 2;
        sum += std::max(0.0, cell.top.y_at(middle) - cell.bottom.y_at(middle)) * (cell.right - cell.left);
        running_area_.push_back(sum);
        for (const Edge& edge : {cell.bottom, cell.top}) {
            sheared_box_.include(edge.left);
            sheared_box_.include(edge.right);
        }
    }
    if (!empty()) {
        index_cells();
    }
}

void Region::index_cells()
{
    constexpr double slack = 1e-6;
    sheared_box_ = sheared_box_.grown(slack);
    tiles_across_ = 1 + static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(cells_.size())));
    const auto across = static_cast<double>(tiles_across_);
    tiles_per_metre_ = {across / sheared_box_.size().x, across / sheared_box_.size().y};

    Buckets<CellIndex>::Entries entries;
    for (CellIndex index = 0; index < cells_.size(); ++index) {
        const Cell& cell = cells_[index];
        for (std::size_t column = column_of(cell.left); column <= column_of(cell.right); ++column) {
            const double start = sheared_box_.low.x + static_cast<double>(column) / tiles_per_metre_.x;
            const double from = std::clamp(start - slack, cell.left, cell.right);
            const double to = std::clamp(start + 1 / tiles_per_metre_.x + slack, cell.left, cell.right);
            const std::size_t first = row_of(std::min(cell.bottom.y_at(from), cell.bottom.y_at(to)) - slack);
            const std::size_t last = row_of(std::max(cell.top.y_at(from), cell.top.y_at(to)) + slack);
            for (std::size_t row = first; row <= last; ++row) {
                entries.emplace_back(static_cast<std::uint32_t>(row * tiles_across_ + column), index);
            }
        }
    }
    tiles_ = Buckets<CellIndex>(tiles_across_ * tiles_across_, entries);
}

} // namespace ochlos
