// Which node of an edited scene is which of the former one. Nodes have no ids, so names and shapes tell.
#pragma once

#include <vector>

#include "ochlos/scene.hpp"

namespace ochlos {

/// For each former node, the index of the one that it has become.
using Matching = std::vector<std::uint32_t>;
inline constexpr std::uint32_t unmatched = ~0U;

/// `shift` takes the former coordinates to the present ones.
template <class Kind> Matching match(const std::vector<Kind>& former, const std::vector<Kind>& present, Vec2 shift)
{
    Matching result(former.size(), unmatched);
    std::vector<bool> taken(present.size(), false);
    const auto pair_off = [&](auto alike) {
        for (std::size_t old = 0; old < former.size(); ++old) {
            for (std::uint32_t now = 0; result[old] == unmatched && now < present.size(); ++now) {
                if (!taken[now] && alike(former[old], present[now])) {
                    result[old] = now;
                    taken[now] = true;
                }
            }
        }
    };
    const auto in_place = [&](const Kind& a, const Kind& b) {
        return length(bounds(a.area).centre() + shift - bounds(b.area).centre()) < 1e-6;
    };
    pair_off([&](const Kind& a, const Kind& b) { return a.name == b.name && in_place(a, b); });
    pair_off([](const Kind& a, const Kind& b) { return a.name == b.name; });
    pair_off(in_place);
    return result;
}

} // namespace ochlos
