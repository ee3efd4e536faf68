#include "edit/geometry_edits.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

class ParticleTool final : public Tool {
public:
    explicit ParticleTool(Document& document) : Tool(document)
    {
        commands = {{tr("Fit automatically"), [this] {
                         if (const auto ref = building()) {
                             editor().apply(tr("Fit the particles"), [&](Scene& edited, Focus& focus) {
                                 edit::as<Building>(edited, *ref).particles.reset();
                                 focus.part.reset();
                             });
                         }
                     }}};
    }

    [[nodiscard]] QString hint() const override
    {
        return building() ? tr("Drag a particle, or a ring of the chosen one. Shift+click adds one; Delete removes it.")
                          : tr("Click a building to see the particles that stand for it under the particle model.");
    }

    void press(const Pointer& pointer) override
    {
        start_ = pointer.at;
        moved_ = false;
        const auto ref = building();
        std::vector<FixedParticle> all = particles();
        if (ref && pointer.shift) {
            all.push_back(
                {snap(pointer), all.empty() ? std::array{1.0, 2.0, 4.0} : all[chosen().value_or(0)].thresholds});
            store(tr("Add a particle"), all, all.size() - 1);
            return;
        }
        const auto distance = [&](const FixedParticle& one) { return length(one.at - pointer.at); };
        ring_.reset();
        if (const auto nearest = std::ranges::min_element(all, {}, distance);
            nearest != all.end() && distance(*nearest) < pointer.slack()) {
            editor().select(
                {{*ref}, edit::Part{edit::Part::Type::particle, static_cast<std::size_t>(nearest - all.begin())}});
            held_ = *nearest;
            return;
        }
        for (std::size_t k = 0; chosen() && k < 3; ++k) {
            if (const FixedParticle& one = all[*chosen()];
                std::abs(distance(one) - one.thresholds.at(k)) < pointer.slack()) {
                held_ = one;
                ring_ = k;
            }
        }
        if (!held_) {
            const auto hit = site().pick(pointer.at, pointer.slack(), Kind::building);
            editor().select({hit ? edit::Selection{*hit} : edit::Selection{}});
        }
    }

    void move(const Pointer& pointer) override
    {
        moved_ = moved_ || pointer.has_left(start_);
        if (held_ && moved_ && !ring_) {
            held_->at = snap(pointer);
        }
        const double radius = held_ ? std::round(length(pointer.at - held_->at) * 100) / 100 : 0;
        for (std::size_t k = 0; held_ && moved_ && ring_ && k < 3; ++k) { // the rings keep their order
            double& threshold = held_->thresholds.at(k);
            threshold = k < *ring_ ? std::min(threshold, radius) : k > *ring_ ? std::max(threshold, radius) : radius;
        }
    }

    void release(const Pointer& pointer) override
    {
        move(pointer);
        if (const auto changed = std::exchange(held_, std::nullopt); changed && moved_) {
            std::vector<FixedParticle> all = particles();
            all.at(*chosen()) = *changed;
            store(ring_ ? tr("Size a particle") : tr("Move a particle"), all, chosen());
        }
    }

    bool cancel() override { return std::exchange(held_, std::nullopt).has_value(); }

    bool erase() override
    {
        if (const auto index = chosen()) {
            std::vector<FixedParticle> all = particles();
            all.erase(all.begin() + static_cast<std::ptrdiff_t>(*index));
            store(tr("Remove a particle"), all, {});
        }
        return true; // the building is not meant
    }

    void paint(Sketch& sketch) const override
    {
        const std::vector<FixedParticle> all = particles();
        for (std::size_t i = 0; i < all.size(); ++i) {
            const bool own = chosen() == i;
            const FixedParticle& one = own && held_ ? *held_ : all[i];
            for (const double radius : one.thresholds) {
                sketch.line(circle(one.at, radius), true, own ? Sketch::warm : QColor(0, 110, 220, 90), own ? 1.5 : 1);
            }
            sketch.dot(one.at, own, own ? Sketch::warm : Sketch::accent);
        }
    }

private:
    [[nodiscard]] std::optional<edit::NodeRef> building() const
    {
        const auto ref = editor().selected(Kind::building);
        return ref && site().find(*ref)->editable() ? ref : std::nullopt;
    }
    [[nodiscard]] std::vector<FixedParticle> particles() const
    {
        return building() ? edit::particles_of(scene(), *building()) : std::vector<FixedParticle>{};
    }
    [[nodiscard]] std::optional<std::size_t> chosen() const
    {
        const auto& part = editor().focus().part;
        return building() && part && part->type == edit::Part::Type::particle ? std::optional(part->index)
                                                                              : std::nullopt;
    }

    void store(const QString& text, const std::vector<FixedParticle>& all, std::optional<std::size_t> choose)
    {
        editor().apply(text, [&](Scene& edited, Focus& focus) {
            edit::set_particles(edited, focus.nodes.front(), all);
            focus.part = choose ? std::optional(edit::Part{edit::Part::Type::particle, *choose}) : std::nullopt;
        });
    }

    std::optional<FixedParticle> held_;
    std::optional<std::size_t> ring_;
    Vec2 start_;
    bool moved_ = false;
};

} // namespace

std::unique_ptr<Tool> particle_tool(Document& document) { return std::make_unique<ParticleTool>(document); }

} // namespace ochlos::workbench
