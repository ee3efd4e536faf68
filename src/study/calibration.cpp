#include "study/calibration.hpp"

#include <charconv>

#include <fmt/format.h>

#include "ochlos/model.hpp"
#include "ochlos/random.hpp"
#include "scene/parameter_checks.hpp"
#include "scene/wording.hpp"
#include "study/response_surface.hpp"
#include "study/tables.hpp"

namespace ochlos::study {
namespace {

struct Axis {
    std::string key;
    double low;
    double high;
    double start;

    /// To three digits of the range's width, so that the preset that is written is the one that was tried.
    [[nodiscard]] double at(double share) const
    {
        const double per_step = std::pow(10, 3 - std::ceil(std::log10(high - low)));
        return std::clamp(std::round(std::lerp(low, high, share) * per_step) / per_step, low, high);
    }
};

Axis axis_of(const Unknown& unknown, const ModelInfo& model, const ParameterValues& values)
{
    for (const std::optional<double> bound : {unknown.low, unknown.high}) {
        if (const std::string objection = value_objection(model, unknown.key, bound, false); !objection.empty()) {
            throw InputError("cannot fit " + in_quotes(unknown.key) + ": " + objection);
        }
    }
    const Parameter& parameter = *model.find_parameter(unknown.key);
    if (parameter.kind == Parameter::Kind::toggle) {
        throw InputError(
            fmt::format("{} is a switch, and cannot be fitted; calibrate once with each setting", unknown.key));
    }
    const double now = values.at(unknown.key);
    const double quarter = (parameter.high - parameter.low) / 4;
    const bool scales = now > 0 && parameter.low >= 0;
    Axis axis{unknown.key, unknown.low.value_or(std::max(scales ? now / 2 : now - quarter, parameter.low)),
              unknown.high.value_or(std::min(scales ? now * 2 : now + quarter, parameter.high)), now};
    if (!(axis.low < axis.high)) {
        throw InputError(
            fmt::format("the range of {} is {} to {}; the first must be lower", axis.key, axis.low, axis.high));
    }
    return axis;
}

std::vector<double> relative_errors(std::span<const Case> cases, const Findings& findings)
{
    std::vector<double> errors;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (std::size_t j = 0; j < findings[i].size(); ++j) {
            if (cases[i].aims[j].scored) {
                errors.push_back(relative_error(cases[i].aims[j], findings[i][j]));
            }
        }
    }
    return errors;
}

class Search {
public:
    Search(const Calibration& calibration, const FitProgress& progress)
        : calibration_(calibration), progress_(progress), trials_(calibration.cases, calibration.threads),
          model_(require_model(calibration.cases.front().scene.model)),
          start_(Tuning(calibration.cases.front().scene).choice()), best_choice_(start_)
    {
        for (const Unknown& unknown : calibration.unknowns) {
            if (std::ranges::count(axes_, unknown.key, &Axis::key) > 0) {
                throw InputError(in_quotes(unknown.key) + " is to be fitted twice; name it once");
            }
            const Axis& axis = axes_.emplace_back(axis_of(unknown, model_, model_.resolve(start_)));
            centre_.push_back(std::clamp((axis.start - axis.low) / (axis.high - axis.low), 0.0, 1.0));
        }
    }

    Fit run()
    {
        Fit fit{model_.name, {}, {}, errors(start_), {}};
        search();
        if (!least_error_) {
            throw InputError("no values within those ranges are valid together; check which must stay below which");
        }
        fit.choice = best_choice_;
        fit.after = errors(best_choice_);
        fit.trials = calibration_.trials;
        for (const Axis& axis : axes_) {
            const double value = best_choice_.values.at(axis.key);
            const double margin = 0.01 * (axis.high - axis.low);
            fit.values.push_back(
                {axis.key, axis.start, value, value < axis.low + margin || value > axis.high - margin});
        }
        return fit;
    }

private:
    void tune(Scene& scene, const ParameterChoice& choice) const
    {
        scene.model = model_.name;
        scene.parameters[model_.name] = choice;
    }

    Findings find(const ParameterChoice& choice, bool checking)
    {
        const double passes = calibration_.trials + 4;
        const std::size_t seeds = calibration_.seeds;
        Findings found = trials_.run([&](Scene& scene) { tune(scene, choice); }, checking ? seeds : 0, seeds, checking,
                                     [&](double share) { progress_((passes_ + share) / passes, least_error_); });
        ++passes_;
        return found;
    }

    Fit::Errors errors(const ParameterChoice& choice)
    {
        const std::optional<double> fitted = mean_error(trials_.cases(), find(choice, false), false);
        Findings found = find(choice, true);
        return {fitted, mean_error(trials_.cases(), found, false), mean_error(trials_.cases(), found, true), found};
    }

    /// Says whether the values are valid together. They become the best if their misfit is below `leeway` times the
    /// least.
    bool attempt(const std::vector<double>& shares, double leeway = 1)
    {
        ParameterChoice choice = start_;
        for (std::size_t i = 0; i < axes_.size(); ++i) {
            choice.values[axes_[i].key] = axes_[i].at(shares[i]);
        }
        const bool valid = std::ranges::all_of(trials_.cases(), [&](const Case& item) {
            Scene scene = item.scene;
            tune(scene, choice);
            return validate(scene).empty();
        });
        if (!valid) { // such as a threshold above the next one
            ++passes_;
            return false;
        }
        const Findings found = find(choice, false);
        const std::vector<double> errors = relative_errors(trials_.cases(), found);
        surface_.add(shares, errors);
        if (const double loss = misfit(errors); loss < leeway * least_loss_) {
            least_loss_ = loss;
            least_error_ = mean_error(trials_.cases(), found, false);
            best_ = shares;
            best_choice_ = choice;
        }
        return true;
    }

    /// Each round tries its centre and values scattered round it, in opposite pairs, and then moves the centre.
    void search()
    {
        constexpr double widest = 0.3;
        constexpr double narrowest = 0.08;
        constexpr double luck = 1.3; // by which the best of many trials may flatter its values
        const int round = 3 + 2 * static_cast<int>(axes_.size() / 2);
        const int last = calibration_.trials - 1;
        for (int trial = 0; trial <= last; ++trial) {
            const double reach =
                widest * std::pow(narrowest / widest, static_cast<double>(trial) / calibration_.trials);
            const int turn = trial % round;
            if (turn == 0 || trial == last) {
                centre_ = surface_.best_near(centre_, reach);
                const bool valid = attempt(centre_, trial == last ? luck : 1);
                centre_ = valid || best_.empty() ? centre_ : best_;
                continue;
            }
            Random random(0, Purpose("trial"), static_cast<std::uint32_t>(trial + turn % 2));
            std::vector<double> shares = centre_;
            for (double& share : shares) {
                const double step = random.uniform(0.5, 1) * reach;
                share = std::clamp(share + ((random.uniform(0, 1) < 0.5) == (turn % 2 == 0) ? step : -step), 0.0, 1.0);
            }
            attempt(shares);
        }
    }

    const Calibration& calibration_;
    const FitProgress& progress_;
    Trials trials_;
    const ModelInfo& model_;
    ParameterChoice start_;
    std::vector<Axis> axes_;
    ResponseSurface surface_;
    std::vector<double> centre_;
    std::vector<double> best_;
    ParameterChoice best_choice_;
    double least_loss_ = Box::far;
    std::optional<double> least_error_;
    double passes_ = 0;
};

} // namespace

Unknown parse_unknown(std::string_view text)
{
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        return {std::string(text)};
    }
    const char* const end = text.data() + text.size();
    double low = 0;
    double high = 0;
    const auto first = std::from_chars(text.data() + equals + 1, end, low);
    const bool colon = first.ec == std::errc{} && first.ptr != end && *first.ptr == ':';
    if (const auto second = std::from_chars(colon ? first.ptr + 1 : end, end, high);
        second.ec != std::errc{} || second.ptr != end) {
        throw InputError("cannot fit " + in_quotes(text) + "; expected KEY or KEY=LOW:HIGH, such as k2=0.5:8");
    }
    return {std::string(text.substr(0, equals)), low, high};
}

Fit calibrate(const Calibration& calibration, const FitProgress& progress)
{
    if (std::ranges::none_of(calibration.cases,
                             [](const Case& item) { return !item.left_out && !item.aims.empty(); })) {
        throw InputError(
            "there is nothing to fit to; give a target figure or trajectories, and leave not every case out");
    }
    if (calibration.unknowns.empty() || calibration.seeds == 0 || calibration.trials < 1) {
        throw InputError("there is nothing to fit; name a parameter, and allow at least one seed and one trial");
    }
    return Search(calibration, progress).run();
}

std::string describe(const Fit& fit, std::span<const Case> cases)
{
    Table values{{"Parameter", "Before", "After"}};
    for (const Fit::Value& value : fit.values) {
        values.push_back({value.key, fmt::format("{:g}", value.before), fmt::format("{:g}", value.after),
                          value.at_bound ? "at the end of its range" : ""});
    }
    Table errors{{"Mean relative error", "Before", "After"}};
    for (const auto& [title, member] : {std::pair{"in the fit", &Fit::Errors::fitted},
                                        {"on other seeds", &Fit::Errors::other_seeds},
                                        {"on cases left out", &Fit::Errors::left_out}}) {
        if (fit.after.*member) {
            errors.push_back({title, percent(fit.before.*member), percent(fit.after.*member)});
        }
    }
    Table figures{{"On other seeds", "Figure", "Target", "Before", "After"}};
    const auto number = [](std::optional<double> value) { return Figure{{}, {}, {}, {}, value}.text(); };
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (std::size_t j = 0; j < cases[i].aims.size(); ++j) {
            if (const Aim& aim = cases[i].aims[j]; aim.scored) {
                figures.push_back({cases[i].name, aim.key, number(aim.value), number(fit.before.findings[i][j]),
                                   number(fit.after.findings[i][j]), cases[i].left_out ? "left out" : ""});
            }
        }
    }
    return aligned(values) + "\n" + aligned(errors) + "\n" + aligned(figures);
}

} // namespace ochlos::study
