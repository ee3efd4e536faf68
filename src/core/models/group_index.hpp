#pragma once

#include <span>
#include <vector>

#include "ochlos/model.hpp"

namespace ochlos {

/// People take turns to decide, and a group decides together.
struct Rhythm {
    std::int64_t step = 0;
    std::int64_t every = 1;

    [[nodiscard]] bool due(const Person& person) const
    {
        const std::uint32_t party = person.group != 0 ? person.group : person.id;
        return (party + static_cast<std::uint32_t>(step)) % static_cast<std::uint32_t>(every) == 0;
    }
};

/// The members of each group whose turn it is.
class GroupIndex {
public:
    void update(std::span<const Person> people, Rhythm rhythm = {});

    [[nodiscard]] std::size_t size() const { return firsts_.size(); }
    /// Replaces `members` with indices of people.
    void members(std::size_t group, std::vector<std::uint32_t>& members) const;

private:
    static constexpr std::uint32_t none = ~0U;
    struct Entry {
        std::uint32_t group = 0;
        std::uint32_t first = 0; // in `firsts_`
    };

    struct Member {
        std::uint32_t person = 0;
        std::uint32_t next = 0; // of the same group; until they are linked, the group
    };

    std::vector<Entry> table_;
    std::vector<std::uint32_t> firsts_;
    std::vector<Member> members_;
};

} // namespace ochlos
