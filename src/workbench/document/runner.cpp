#include "workbench/document/runner.hpp"

#include "ochlos/town.hpp"

namespace ochlos::workbench {

Runner::Runner(Timeline timeline, Scene built_from, World built)
    : timeline_(std::move(timeline)), built_from_(std::move(built_from)), built_(std::move(built))
{
}

Runner::Runner(Simulation simulation, Showing showing)
    : timeline_(std::move(simulation)), showing_(std::move(showing)), built_from_(timeline_.simulation().run().scene),
      built_(timeline_.simulation().world().with_doors_shut({}))
{
    add_to_trails();
}

void Runner::add_to_trails() { trails_.add(replays() ? frame_at(simulation().time()) : simulation().frame()); }

Runner Runner::fork() const
{
    Runner copy(timeline_.fork(), built_from_, built_);
    std::tie(copy.showing_, copy.trails_, copy.edit_pending_) = std::tie(showing_, trails_, edit_pending_);
    return copy;
}

void Runner::refresh()
{
    const Run& run = simulation().run();
    const auto not_due = std::ranges::upper_bound(run.log, simulation().step_index(), {}, &Change::step);
    const auto due = static_cast<std::size_t>(not_due - run.log.begin());
    if (run_ && due == changes_due_) {
        return;
    }
    Scene scene = scene_at(run, simulation().step_index());
    if (!scene_ || *scene_ != scene) {
        tuning_ = std::make_shared<const Tuning>(scene);
        scene_ = std::make_shared<const Scene>(std::move(scene));
    }
    run_ = run_ ? run_ : std::make_shared<const Run>(run);
    changes_due_ = due;
}

const Scene& Runner::scene()
{
    refresh();
    return *scene_;
}

Scene Runner::final_scene() const { return scene_at(simulation().run(), std::numeric_limits<std::int64_t>::max()); }

bool Runner::in_past() const
{
    return std::ranges::any_of(simulation().run().log, [&](const Change& change) {
        return change.step > simulation().step_index() &&
               (std::holds_alternative<SetScene>(change.action) || std::holds_alternative<SetPreset>(change.action) ||
                std::holds_alternative<SetParameter>(change.action));
    });
}

World Runner::world_for(const Scene& scene) const { return same_layout(scene, built_from_) ? built_ : World(scene); }

void Runner::step()
{
    timeline_.step();
    edit_pending_ = false;
    if (trails_.wants_frame(simulation().time())) {
        add_to_trails();
    }
}

void Runner::jump_towards(double time)
{
    if (timeline_.jump_towards(time)) {
        edit_pending_ = false;
        trails_ = {};
        add_to_trails();
    }
}

void Runner::change(const Action& action)
{
    timeline_.change(action);
    run_.reset();
}

void Runner::edit(const SetScene& edit, const World& world)
{
    timeline_.change(edit, world);
    built_from_ = *edit.scene;
    built_ = world;
    edit_pending_ = true;
    run_.reset();
}

void Runner::forget_future()
{
    timeline_.forget_future();
    run_.reset();
}

Frame Runner::frame_at(double time) const
{
    Frame frame = showing_.crowd(simulation(), time);
    if (simulation().finished()) {
        std::erase_if(frame.walkers, [](const Walker& walker) { return walker.activity == Activity::arrived; });
    }
    return frame;
}

Moment Runner::moment(double time)
{
    refresh();
    const Simulation& run = simulation();
    Moment result{edit_pending_ ? built_ : run.world(),
                  run_,
                  scene_,
                  tuning_,
                  frame_at(time),
                  trails_,
                  run.statistics(),
                  run.time_step(),
                  run.time(),
                  edit_pending_ ? town_for(*scene_, built_) : run.town(),
                  in_past(),
                  horizon(),
                  showing_,
                  showing_.over(run, time)};
    if (replays()) {
        result.statistics.present = std::ssize(result.frame.walkers);
    }
    return result;
}

} // namespace ochlos::workbench
