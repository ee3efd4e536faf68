#include "models/particle/personal_law.hpp"

#include <algorithm>

#include "ochlos/random.hpp"

namespace ochlos::particle {

Law personal_law(const Settings& settings, std::uint64_t seed, std::uint32_t id, float openness, float body_width)
{
    const Settings& s = settings;
    Random random(seed, Purpose("particle variety"), id);
    const auto vary = [&](std::array<float, 3> values, float spread, float in_alley) {
        for (float& value : values) {
            value *= 1 + s.variety * spread * static_cast<float>(random.uniform(-1, 1));
            value *= 1 + (in_alley - 1) * (1 - openness);
        }
        return values;
    };
    Law law{};
    law.d = vary({s.d1, s.d2, s.d3}, s.threshold_spread, 1);
    law.k = vary({s.k1, s.k2, s.k3}, s.stiffness_spread, s.alley_stiffness);
    law.z = vary({s.z1 * s.viscosity, s.z2 * s.viscosity, s.z3 * s.viscosity}, s.viscosity_spread, s.alley_viscosity);

    const float size = 1 + (s.alley_size - 1) * (1 - openness);
    law.d[0] = std::max(law.d[0] * size, std::min(law.d[0], body_width));
    law.d[1] = std::max(law.d[1] * size, law.d[0]);
    law.d[2] = std::max(law.d[2] * size, law.d[1]);
    return law;
}

float longest_range(const Settings& settings)
{
    return std::max({settings.d1, settings.d2, settings.d3}) * (1 + settings.variety * settings.threshold_spread);
}

} // namespace ochlos::particle
