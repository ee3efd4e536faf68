#include "models/group_index.hpp"

#include <bit>
#include <utility>

namespace ochlos {

void GroupIndex::update(std::span<const Person> people, Rhythm rhythm)
{
    firsts_.clear();
    next_.resize(people.size());
    const std::size_t mask = std::bit_ceil(people.size() + 1) - 1;
    for (std::uint32_t index = 0; index < people.size(); ++index) {
        const std::uint32_t group = people[index].group;
        if ((static_cast<int>(group == 0) | static_cast<int>(!rhythm.due(people[index]))) != 0) {
            continue;
        }
        if (firsts_.empty()) {
            table_.assign(mask + 1, {});
        }
        std::size_t at = group & mask;
        while (table_[at].group != 0 && table_[at].group != group) {
            at = (at + 1) & mask;
        }
        if (table_[at].group == 0) {
            table_[at] = {group, static_cast<std::uint32_t>(firsts_.size())};
            firsts_.push_back(none);
        }
        next_[index] = std::exchange(firsts_[table_[at].first], index);
    }
}

void GroupIndex::members(std::size_t group, std::vector<std::uint32_t>& members) const
{
    members.clear();
    for (std::uint32_t index = firsts_[group]; index != none; index = next_[index]) {
        members.push_back(index);
    }
}

} // namespace ochlos
