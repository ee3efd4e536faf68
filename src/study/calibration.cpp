#include "study/calibration.hpp"

#include <charconv>
#include <memory>

#include <fmt/format.h>
#include <nlopt.h>

#include "ochlos/model.hpp"
#include "scene/parameter_checks.hpp"
#include "scene/wording.hpp"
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

/// Like the square near zero, where the search needs a smooth bowl, and like the size far from it, so that one figure
/// that is out of reach does not drag the others along.
double misfit(std::span<const Case> cases, const Findings& findings)
{
    constexpr double bend = 0.1;
    double sum = 0;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (std::size_t j = 0; j < findings[i].size(); ++j) {
            sum +=
                cases[i].aims[j].scored ? std::hypot(relative_error(cases[i].aims[j], findings[i][j]), bend) - bend : 0;
        }
    }
    return sum;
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
            best_.push_back(std::clamp((axis.start - axis.low) / (axis.high - axis.low), 0.0, 1.0));
        }
    }

    Fit run()
    {
        Fit fit{model_.name, {}, {}, errors(start_), {}};
        // A crowd's figures are rough functions of its parameters, so each search that settles is begun again.
        for (int round = 0; tried_ < calibration_.trials; ++round) {
            const int before = tried_;
            descend(std::array{0.3, 0.12, 0.2, 0.06}.at(static_cast<std::size_t>(round % 4)) / (1 + 0.05 * round));
            tried_ = std::max(tried_, before + 1);
        }
        if (!least_error_) {
            throw InputError("no values within those ranges are valid together; check which must stay below which");
        }
        fit.choice = best_choice_;
        fit.after = errors(best_choice_);
        fit.trials = tried_;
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

    double attempt(std::span<const double> shares)
    {
        ++tried_;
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
            return 2 * worst_ + 1;
        }
        const Findings found = find(choice, false);
        const double loss = misfit(trials_.cases(), found);
        worst_ = std::max(worst_, loss);
        if (loss < least_loss_) {
            least_loss_ = loss;
            least_error_ = mean_error(trials_.cases(), found, false);
            best_.assign(shares.begin(), shares.end());
            best_choice_ = choice;
        }
        return loss;
    }

    /// Powell's BOBYQA, from the best values so far. `step` is a share of each range.
    void descend(double step)
    {
        const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> owner(
            nlopt_create(NLOPT_LN_BOBYQA, static_cast<unsigned>(axes_.size())), nlopt_destroy);
        optimiser_ = owner ? owner.get() : throw std::bad_alloc();
        nlopt_set_lower_bounds1(optimiser_, 0);
        nlopt_set_upper_bounds1(optimiser_, 1);
        nlopt_set_initial_step1(optimiser_, step);
        nlopt_set_xtol_abs1(optimiser_, step / 20);
        nlopt_set_maxeval(optimiser_, calibration_.trials - tried_);
        const auto objective = [](unsigned count, const double* shares, double* /*gradient*/, void* data) {
            auto& search = *static_cast<Search*>(data);
            try {
                return search.failure_ ? 0.0 : search.attempt({shares, count});
            } catch (...) { // it must not unwind through C
                search.failure_ = std::current_exception();
                nlopt_force_stop(search.optimiser_);
                return 0.0;
            }
        };
        nlopt_set_min_objective(optimiser_, objective, this);
        std::vector<double> shares = best_;
        double loss = 0;
        nlopt_optimize(optimiser_, shares.data(), &loss);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

    const Calibration& calibration_;
    const FitProgress& progress_;
    Trials trials_;
    const ModelInfo& model_;
    ParameterChoice start_;
    std::vector<Axis> axes_;
    std::vector<double> best_;
    ParameterChoice best_choice_;
    double least_loss_ = Box::far;
    double worst_ = 0;
    std::optional<double> least_error_;
    int tried_ = 0;
    double passes_ = 0;
    nlopt_opt optimiser_ = nullptr;
    std::exception_ptr failure_;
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
