#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// What the core knows of a person, under any model.
void describe_journey(const StepContext& context, const Person& person, const Journey& journey, Inspection& inspection);

} // namespace ochlos
