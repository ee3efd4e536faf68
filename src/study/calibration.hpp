// Fits parameters to cases. docs/calibrating.md gives the method.
#pragma once

#include "study/cases.hpp"

namespace ochlos::study {

struct Unknown {
    std::string key;
    std::optional<double> low = {}; ///< by default, half and twice the present value
    std::optional<double> high = {};
};

/// From `KEY` or `KEY=LOW:HIGH`. Throws InputError.
Unknown parse_unknown(std::string_view text);

inline int usual_trials(std::size_t unknowns) { return 20 + 15 * static_cast<int>(unknowns); }

struct Calibration {
    std::vector<Case> cases; ///< all take the model and the parameters of the first
    std::vector<Unknown> unknowns;
    std::size_t seeds = 4;
    int trials = 100; ///< sets of values to try
    int threads = 0;
};

struct Fit {
    struct Value {
        std::string key;
        double before = 0;
        double after = 0;
        bool at_bound = false;
    };
    struct Errors {
        std::optional<double> fitted; ///< on the cases and seeds of the fit
        std::optional<double> other_seeds; ///< on those cases
        std::optional<double> left_out;
        Findings findings; ///< on the other seeds
    };

    std::string model;
    ParameterChoice choice;
    std::vector<Value> values;
    Errors before;
    Errors after;
    int trials = 0;
};

/// Is told the share that is done and the least error so far. It may throw, to cancel.
using FitProgress = std::function<void(double, std::optional<double>)>;

/// The same calibration gives the same fit. Throws InputError before any run.
Fit calibrate(const Calibration& calibration, const FitProgress& progress);

/// In plain text, with columns.
std::string describe(const Fit& fit, std::span<const Case> cases);

} // namespace ochlos::study
