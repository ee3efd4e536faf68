#include "workbench/document/importing.hpp"

#include "scene/files.hpp"

namespace ochlos::workbench {

Importing::Importing(Request request)
    : work_(std::async(std::launch::async, [this, asked = std::move(request)] { return work(asked); }))
{
}

Importing::Outcome Importing::work(const Request& request)
{
    const auto half = [this](double done) {
        return [this, done](double share) {
            share_ = cancelled_ ? throw std::runtime_error("cancelled") : done + share / 2;
        };
    };
    Outcome outcome;
    try {
        if (ending_of(request.path) == ".scenario") {
            outcome.result = import::import_vadere(request.path);
            return outcome;
        }
        auto plan = std::make_shared<import::Plan>(
            request.plan ? *request.plan : gis::read_plan(request.path, request.reading, half(0)));
        for (import::PlanLayer& layer : plan->layers) {
            layer.role = request.roles.contains(layer.name) ? request.roles.at(layer.name) : layer.role;
        }
        outcome.plan = plan;
        outcome.result = import::make_scene(*plan, request.making, half(0.5));
    } catch (const InputError& error) {
        const Problem& first = error.problems().front();
        outcome.error =
            (first.position.line > 0 ? "line " + std::to_string(first.position.line) + ": " : "") + first.message;
    } catch (const std::exception& failure) {
        outcome.error = failure.what();
    }
    return outcome;
}

std::optional<Importing::Outcome> Importing::take_outcome()
{
    const bool ended = work_.valid() && work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    return ended ? std::optional(work_.get()) : std::nullopt;
}

} // namespace ochlos::workbench
