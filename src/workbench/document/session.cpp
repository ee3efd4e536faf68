#include "workbench/document/session.hpp"

namespace ochlos::workbench {
namespace {

Simulation start_or_stand_in(const Run& run)
{
    try {
        return Simulation(run);
    } catch (const InputError&) {
        if (!run.log.empty() || !validate(run.scene).empty()) {
            throw;
        }
    }
    Scene bare;
    const Vec2 middle = bounds(flatten(run.scene).ground).centre();
    bare.ground = rectangle(middle, middle + Vec2{1.0001, 1});
    std::tie(bare.model, bare.seed) = std::tie(run.scene.model, run.scene.seed);
    return Simulation({bare});
}

/// For scenes of one layout.
bool same_tuning(const Scene& a, const Scene& b)
{
    const Tuning first(a);
    const Tuning second(b);
    bool same = first.choice() == second.choice();
    for (std::size_t zone = flatten(a).zones.size(); zone-- > 0;) {
        same = same && first.choice(zone) == second.choice(zone);
    }
    return same;
}

bool same_but_for_gauges(const Scene& a, const Scene& b)
{
    Scene first = flatten(a);
    const Scene second = flatten(b);
    first.measurements = second.measurements;
    return same_layout(first, second) && same_tuning(a, b);
}

} // namespace

Session::Session(const Run& run, const std::filesystem::path& file, bool unsaved)
    : main_(start_or_stand_in(run)),
      recorded_(run.log.empty() && file.extension() != ".sqlite" ? 0 : run.scene.duration)
{
    // A model may have brought wanderers into the scene.
    const bool own = main_.simulation().run().scene.ground == run.scene.ground;
    opened_ = std::make_shared<const Opened>(Opened{own ? main_.final_scene() : run.scene, file, unsaved});
}

Session::Session(const std::shared_ptr<const Replay>& replay, const std::filesystem::path& file)
    : opened_(std::make_shared<const Opened>(Opened{replay->stage(), file})),
      main_(Simulation({opened_->scene}), {replay})
{
}

void Session::show(const std::shared_ptr<const Replay>& replay)
{
    std::ranges::for_each(runners(), [&](Runner* runner) { runner->show({replay}); });
}

std::vector<Runner*> Session::runners()
{
    std::vector<Runner*> all{&main_};
    std::ranges::for_each(others_, [&](Runner& other) { all.push_back(&other); });
    if (ghost_) {
        all.push_back(&*ghost_);
    }
    return all;
}

double Session::horizon() const
{
    double latest = std::max(main_.horizon(), main_.replays() ? main_.showing().replay->duration() : recorded_);
    std::ranges::for_each(others_, [&](const Runner& other) { latest = std::max(latest, other.horizon()); });
    return latest;
}

bool Session::finished() const { return main_.finished() && std::ranges::all_of(others_, &Runner::finished); }

bool Session::seeking() const
{
    const auto lags = [&](const Runner& runner) { return runner.lags(clock_); };
    return lags(main_) || (ghost_ && lags(*ghost_)) || std::ranges::any_of(others_, lags);
}

void Session::advance(double time, Deadline deadline)
{
    const std::vector<Runner*> all = runners();
    const auto reached = [&](const Runner* runner) {
        return runner->lags(time) ? runner->simulation().time() : Box::far;
    };
    Runner* last = std::ranges::min(all, {}, reached);
    while (last->lags(time) && (!finished() || seeking()) && std::chrono::steady_clock::now() < deadline) {
        last->step();
        last = std::ranges::min(all, {}, reached);
    }
    double end = main_.simulation().time();
    std::ranges::for_each(others_, [&](const Runner& other) { end = std::max(end, other.simulation().time()); });
    clock_ = std::max(clock_, std::min({time, reached(last), end}));
}

void Session::seek(double time)
{
    const double step = main_.simulation().time_step();
    clock_ = std::round(std::clamp(time, 0.0, horizon()) / step) / (1 / step);
    for (Runner* runner : runners()) {
        runner->jump_towards(clock_);
    }
}

void Session::settle() { clock_ = std::max(clock_, main_.simulation().time()); }

Runner Session::rerun(const Runner& runner, Scene scene) const
{
    scene.seed = main_.simulation().run().scene.seed;
    return Runner(Simulation({scene}, runner.world_for(scene)), main_.showing());
}

void Session::start(const Scene& scene, const World& world)
{
    main_ = Runner(Simulation({scene}, world), main_.showing());
    for (Runner& other : others_) {
        other = rerun(other, other.final_scene());
    }
    ghost_.reset();
    clock_ = recorded_ = 0;
    ++starts_;
}

void Session::restart()
{
    const Scene scene = main_.final_scene();
    start(scene, main_.world_for(scene));
}

void Session::branch_if_rewound()
{
    if (main_.simulation().time() < std::max(main_.horizon(), recorded_) - 1e-9 && !main_.simulation().finished()) {
        ghost_ = main_.fork();
        ++branches_;
    }
    recorded_ = 0;
}

void Session::change(const Action& action)
{
    advance(clock_, Deadline::max());
    branch_if_rewound();
    main_.change(action);
}

void Session::edit(const SetScene& edit, const World& world)
{
    advance(clock_, Deadline::max());
    const Scene& edited = *edit.scene;
    if (!can_go_on(main_.scene(), edited)) {
        start(edited, world);
        return;
    }
    const bool same = same_layout(main_.scene(), edited) && same_tuning(main_.scene(), edited);
    // Measuring what has happened must not undo it.
    const bool looks_back = main_.simulation().finished() || main_.simulation().time() < horizon() - 1e-9;
    if (!main_.in_past() && (same || (looks_back && same_but_for_gauges(main_.scene(), edited)))) {
        return;
    }
    if (main_.simulation().step_index() == 0 || main_.simulation().finished()) {
        std::optional<Runner> earlier =
            main_.horizon() > 0 && !main_.replays() ? std::optional(main_.fork()) : std::move(ghost_);
        start(edited, world);
        ghost_ = std::move(earlier);
        seek(0);
        return;
    }
    branch_if_rewound();
    same ? main_.forget_future() : main_.edit(edit, world);
}

void Session::add_copy()
{
    if (others_.size() < most_others) {
        others_.push_back(main_.fork());
    }
}

void Session::add_other(Scene scene)
{
    if (others_.size() < most_others) {
        others_.push_back(rerun(main_, std::move(scene)));
    }
}

void Session::remove_other(std::size_t index)
{
    if (index < others_.size()) {
        others_.erase(others_.begin() + static_cast<std::ptrdiff_t>(index));
    }
}

void Session::rework_other(std::size_t index, const std::function<void(Scene&)>& how)
{
    if (index < others_.size()) {
        Scene scene = others_[index].final_scene();
        how(scene);
        others_[index] = rerun(others_[index], std::move(scene));
    }
}

Moment Session::moment()
{
    Moment result = main_.moment(clock_);
    std::tie(result.opened, result.clock, result.branches) = std::tie(opened_, clock_, branches_);
    result.horizon = horizon();
    result.seeking = seeking();
    result.finished = finished();
    result.ghost = ghost_ ? std::make_shared<const Moment>(ghost_->moment(clock_)) : nullptr;
    for (Runner& other : others_) {
        result.others.push_back(std::make_shared<const Moment>(other.moment(clock_)));
    }
    return result;
}

} // namespace ochlos::workbench
