// The files that a calibration reads and writes. docs/calibrating.md gives their keys.
#pragma once

#include "study/cases.hpp"

namespace ochlos::study {

/// Whether a JSON file lists cases, and is no scene.
bool lists_cases(const std::filesystem::path& path);
/// Paths in the file are relative to it. Throws InputError.
std::vector<Case> load_cases(const std::filesystem::path& path);

struct PresetFile {
    std::string model;
    ParameterChoice choice;
};

/// Throws InputError.
PresetFile load_preset(const std::filesystem::path& path);
std::string to_json(const PresetFile& preset);

} // namespace ochlos::study
