// Acquaintances who meet stop, face each other, and walk on as a group.
#pragma once

#include "models/direction_table/decision.hpp"

namespace ochlos::direction_table {

/// Both know or neither does. It stands for the paper's list in each person's memory, and takes no room.
bool acquainted(std::uint64_t seed, std::uint32_t one, std::uint32_t other, double chance);

class Meetings {
public:
    /// People look out for acquaintances within this distance.
    static constexpr float range = 3;

    Meetings(const Step& step, const World& world, const Ground& ground, const Neighbourhood& neighbourhood,
             std::span<const Role> roles)
        : step_(step), world_(world), ground_(ground), neighbourhood_(neighbourhood), roles_(roles)
    {
    }

    /// An acquaintance whom a person sees now, and would stop for.
    [[nodiscard]] std::optional<std::uint32_t> spot(std::uint32_t index) const;
    /// Stops the two and their groups, unless one of them has just met someone else.
    void begin(std::uint32_t one, std::uint32_t other, std::vector<Order>& orders) const;

private:
    [[nodiscard]] bool has_time(std::uint32_t index) const;
    [[nodiscard]] std::vector<std::uint32_t> party_of(std::uint32_t leader) const;

    const Step& step_;
    const World& world_;
    const Ground& ground_;
    const Neighbourhood& neighbourhood_;
    std::span<const Role> roles_;
};

} // namespace ochlos::direction_table
