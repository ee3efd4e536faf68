// Scenes with the figures that they should give: what calibration fits and validation checks.
#pragma once

#include "study/figures.hpp"

namespace ochlos::study {

struct Aim {
    std::string key; ///< as in `Figure::key`
    double value = 0;
    bool scored = true; ///< else it is only shown
};

struct Case {
    std::string name;
    Scene scene;
    std::vector<Aim> aims;
    bool left_out = false; ///< of a fit
    double fps = 25;
};

/// For each case, and each of its aims, the mean over the seeds. A figure that a run lacks counts as absent.
using Findings = std::vector<std::vector<std::optional<double>>>;

/// Is told the share that is done, from any thread but one at a time. It may throw, to cancel.
using Progress = std::function<void(double)>;

/// What a case needs measured, and no more.
SurveyPlan plan_for(const Case& item, const World& world);
/// The figures that the aims name, over the steady frames; or to the end, if most people never crossed.
std::vector<std::optional<double>> findings_in(const Survey& survey, const Case& item);
std::vector<std::optional<double>> mean_of(std::span<const std::vector<std::optional<double>>> runs);

/// Relative, with its sign. A figure that is absent is 100% out.
double relative_error(const Aim& aim, std::optional<double> found);
/// Of the scored aims of the cases that are left out, or are not, or of all. Absent if there are none.
std::optional<double> mean_error(std::span<const Case> cases, const Findings& findings,
                                 std::optional<bool> left_out = {});

/// The flows, densities and speeds that the scene's own lines and areas find in trajectories.
/// A scene without any is given an area round the tracks. Throws InputError if they find nobody.
Case case_from(Scene scene, const Trajectories& trajectories);

/// Runs cases again and again, on every core. Their worlds are built once.
class Trials {
public:
    /// Throws InputError for a scene that cannot run, or an aim that it cannot give.
    explicit Trials(std::vector<Case> cases, int threads = 0);

    [[nodiscard]] const std::vector<Case>& cases() const { return cases_; }
    /// `tune` may change a scene's model and parameters. Seeds count on from each scene's own plus `first_seed`.
    [[nodiscard]] Findings run(const std::function<void(Scene&)>& tune, std::uint64_t first_seed, std::size_t seeds,
                               bool with_left_out, const Progress& progress) const;

private:
    std::vector<Case> cases_;
    std::vector<World> worlds_;
    Workers workers_;
};

} // namespace ochlos::study
