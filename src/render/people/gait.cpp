#include "render/people/gait.hpp"

namespace ochlos::render {
namespace {

// From the ankle of a flat foot.
constexpr Vec3 to_heel{-0.06F, 0, -0.07F};
constexpr Vec3 to_toe{0.17F, 0, -0.07F};
constexpr float hip_height = 0.9F;
constexpr float stance = 0.6F; // the share of a cycle for which a foot is on the ground

struct Foot {
    Vec3 ankle;
    float pitch; // toes up
};

Vec3 pitched(Vec3 v, float pitch)
{
    return {v.x * std::cos(pitch) - v.z * std::sin(pitch), v.y, v.x * std::sin(pitch) + v.z * std::cos(pitch)};
}

/// It rolls over the heel and then over the toes, and whichever touches the ground stays where it is.
Foot planted(float phase, float stride)
{
    const float vigour = stride / 1.4F;
    const float landing = std::max(1 - phase / 0.1F, 0.0F);
    const float leaving = std::max((phase - 0.34F) / (stance - 0.34F), 0.0F);
    const float pitch = vigour * (20 * landing - 58 * leaving * leaving) * degree;
    const Vec3 pivot = pitch > 0 ? to_heel : to_toe;
    const Vec3 flat_ankle{stride * (0.235F - phase), 0, -pivot.z};
    return {flat_ankle + pivot - pitched(pivot, pitch), pitch};
}

Foot foot_at(float phase, float stride)
{
    if (phase <= stance) {
        return planted(phase, stride);
    }
    const Foot from = planted(stance, stride);
    const Foot to = planted(0, stride);
    const float t = (phase - stance) / (1 - stance);
    // Eased over the ground, so that it neither starts nor lands with a jerk.
    const float travelled = stride * (1 - stance);
    Vec3 ankle = glm::mix(from.ankle, to.ankle + Vec3(travelled, 0, 0), glm::smoothstep(0.0F, 1.0F, t));
    ankle += Vec3(-travelled * t, 0, 0.05F * std::sin(pi * t) * (1.2F - t));
    return {ankle, glm::mix(from.pitch, to.pitch, glm::smoothstep(0.1F, 0.9F, t))};
}

Skeleton::Leg leg(Vec3 hip, const Foot& foot, float turnout)
{
    const float span = std::min(glm::distance(hip, foot.ankle), Skeleton::thigh + Skeleton::shank);
    const Vec3 down = normalised(foot.ankle - hip);
    const float along =
        (span * span + Skeleton::thigh * Skeleton::thigh - Skeleton::shank * Skeleton::shank) / (2 * span);
    const float bend = std::sqrt(std::max(Skeleton::thigh * Skeleton::thigh - along * along, 0.0F));
    const Vec3 ahead = normalised(Vec3(1, 0, 0) - down * down.x);
    return {hip, hip + down * along + ahead * bend, foot.ankle, foot.ankle + pitched(to_heel, foot.pitch),
            foot.ankle + pitched(to_toe, foot.pitch) + Vec3(0, turnout, 0)};
}

} // namespace

Skeleton walking(float phase, float stride)
{
    const float vigour = stride / 1.4F;
    const float turn = 2 * pi * phase;
    Skeleton body;
    body.swing = vigour * std::cos(turn - 0.1F);
    body.trunk = {0, 0.016F * std::sin(turn - 0.2F),
                  -0.004F - 0.019F * vigour * vigour * (1 + std::cos(2 * turn - 0.25F))};
    for (std::size_t i = 0; i < 2; ++i) {
        const float side = i == 0 ? 1 : -1;
        Foot foot = foot_at(glm::fract(phase + (i == 0 ? 0 : 0.5F)), stride);
        foot.ankle.y = side * 0.065F;
        const Vec3 hip = body.trunk + Vec3(side * 0.015F * body.swing, side * 0.085F, hip_height);
        body.legs.at(i) = leg(hip, foot, side * 0.02F);
    }
    return body;
}

Skeleton standing()
{
    Skeleton body;
    body.trunk = {0, 0.02F, 0};
    body.legs = {leg({0, 0.105F, hip_height}, {{-0.03F, 0.06F, 0.07F}, 0}, 0.03F),
                 leg({0.01F, -0.065F, hip_height - 0.02F}, {{0.09F, -0.13F, 0.07F}, 0}, -0.07F)};
    return body;
}

} // namespace ochlos::render
