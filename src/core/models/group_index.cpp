#include "models/group_index.hpp"

#include <bit>
#include <utility>

namespace ochlos {

void GroupIndex::update(std::span<const Person> people, Rhythm rhythm)
{
    constexpr std::size_t block = 256;
    std::size_t count = 0;
    for (std::size_t first = 0; first < people.size(); first += block) {
        members_.resize(std::max(members_.size(), count + block));
        for (std::size_t index = first; index < std::min(first + block, people.size()); ++index) {
            members_[count] = {static_cast<std::uint32_t>(index), people[index].group};
            count += static_cast<std::size_t>(people[index].group != 0) &
                     static_cast<std::size_t>(rhythm.due(people[index]));
        }
    }
    firsts_.clear();
    table_.assign(std::bit_ceil(count + count / 4 + 1), {});
    for (std::uint32_t member = 0; member < count; ++member) {
        const std::uint32_t group = members_[member].next;
        const std::uint32_t scattered = group * 0x9E3779B9U;
        std::size_t at = std::uint64_t{scattered} * table_.size() >> 32U;
        while (table_[at].group != 0 && table_[at].group != group) {
            at = (at + 1) & (table_.size() - 1);
        }
        if (table_[at].group == 0) {
            table_[at] = {group, static_cast<std::uint32_t>(firsts_.size())};
            firsts_.push_back(none);
        }
        members_[member].next = std::exchange(firsts_[table_[at].first], member);
    }
}

void GroupIndex::members(std::size_t group, std::vector<std::uint32_t>& members) const
{
    members.clear();
    for (std::uint32_t member = firsts_[group]; member != none; member = members_[member].next) {
        members.push_back(members_[member].person);
    }
}

} // namespace ochlos
