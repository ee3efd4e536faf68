#include "render/people/body.hpp"

namespace ochlos::render {
namespace {

using Joint = Sculpture::Joint;

struct Girth {
    float height;
    Vec3 man; // how far the middle lies ahead, and the radii from front to back and from side to side
    Vec3 woman;
};

constexpr std::array<Girth, 9> girths{{{1.49F, {0, 0.04F, 0.042F}, {0, 0.036F, 0.038F}},
                                       {1.45F, {-0.005F, 0.055F, 0.085F}, {-0.005F, 0.048F, 0.07F}},
                                       {1.41F, {-0.005F, 0.078F, 0.185F}, {-0.005F, 0.066F, 0.16F}},
                                       {1.34F, {0.005F, 0.104F, 0.178F}, {0.008F, 0.092F, 0.152F}},
                                       {1.26F, {0.012F, 0.112F, 0.16F}, {0.026F, 0.118F, 0.142F}},
                                       {1.16F, {0.012F, 0.1F, 0.142F}, {0.014F, 0.092F, 0.122F}},
                                       {1.07F, {0.008F, 0.092F, 0.132F}, {0.006F, 0.084F, 0.118F}},
                                       {0.97F, {-0.002F, 0.106F, 0.155F}, {-0.008F, 0.11F, 0.16F}},
                                       {0.87F, {-0.008F, 0.116F, 0.168F}, {-0.014F, 0.122F, 0.178F}}}};

Vec3 girth_at(float height, bool woman)
{
    const auto* below =
        std::find_if(girths.begin() + 1, girths.end() - 1, [&](const Girth& girth) { return girth.height <= height; });
    const Girth& above = *std::prev(below);
    const float t = std::clamp((above.height - height) / (above.height - below->height), 0.0F, 1.0F);
    return woman ? glm::mix(above.woman, below->woman, t) : glm::mix(above.man, below->man, t);
}

float leg_ahead_at(const Skeleton::Leg& leg, float height)
{
    const Vec3 upper = height > leg.knee.z ? leg.hip : leg.knee;
    const Vec3 lower = height > leg.knee.z ? leg.knee : leg.ankle;
    return glm::mix(upper.x, lower.x, std::clamp((upper.z - height) / (upper.z - lower.z), 0.0F, 1.0F));
}

std::vector<Joint> leg_joints(const Skeleton::Leg& leg, float fullness)
{
    const auto joint = [&](Vec3 centre, float radius) { return Joint{centre, radius * 1.08F, radius}; };
    const Vec3 calf = glm::mix(leg.knee, leg.ankle, 0.3F) - Vec3(0.012F, 0, 0);
    return {joint(leg.hip + Vec3(0, 0, 0.06F), 0.075F),
            joint(glm::mix(leg.hip, leg.knee, 0.3F), 0.08F),
            joint(glm::mix(leg.hip, leg.knee, 0.72F), 0.064F + 0.3F * fullness),
            joint(leg.knee, 0.049F + 0.6F * fullness),
            joint(calf, 0.054F + 0.2F * fullness),
            joint(glm::mix(leg.knee, leg.ankle, 0.72F), 0.034F + fullness),
            joint(leg.ankle, 0.028F + fullness)};
}

} // namespace

Vec3 Body::at(float ahead, float left, float height) const
{
    // The shoulders turn against the hips, and the trunk leans a little.
    const float rise = std::max(height - 0.95F, 0.0F);
    const float twist = 0.22F * skeleton_.swing * std::min(rise, 0.45F) * (height < 1.47F ? 1.0F : 0.0F);
    return skeleton_.trunk + Vec3(ahead - left * twist + 0.03F * rise, left + ahead * twist, height);
}

/// Cloth hangs from whatever is above it, and is drawn in only a little behind a leg.
Vec3 Body::surface(float height, float angle, float slack) const
{
    const Vec3 girth = girth_at(height, woman_);
    float front = girth.x + girth.y;
    float back = girth.x - girth.y;
    const float fall = std::max(girths.back().height - height, 0.0F);
    for (int i = 0; fall > 0 && i <= 6; ++i) {
        const float level = height + fall * share(i, 6);
        const float reach = 0.085F - 0.16F * (level - height);
        for (const Skeleton::Leg& leg : skeleton_.legs) {
            front = std::max(front, leg_ahead_at(leg, level) + reach);
            back = std::min(back, leg_ahead_at(leg, level) - reach);
        }
    }
    const float ahead = (front + back) / 2 + ((front - back) / 2 + slack) * std::cos(angle);
    const float askew = leg_ahead_at(skeleton_.legs[0], height) - leg_ahead_at(skeleton_.legs[1], height);
    const float left =
        (girth.z + slack - 0.03F * fall) * std::sin(angle) + 0.1F * askew * std::cos(angle) * std::min(4 * fall, 1.0F);
    return at(ahead, left, height) - Vec3(0, 0, skeleton_.trunk.z * fall);
}

void Body::wear(const Garment& garment)
{
    const bool slung = garment.folds == Garment::Folds::slung;
    const int rows = static_cast<int>((garment.top.height - garment.hem.height) / (slung ? 0.055F : 0.07F)) + 2;
    const int columns = static_cast<int>((garment.to - garment.from) / 12);
    const auto place = [&](float down, float round) {
        const float angle = glm::mix(garment.from, garment.to, round) * degree;
        const auto level = [&](const Garment::Edge& edge) {
            return edge.height + edge.left * std::sin(angle) + edge.front * std::cos(angle);
        };
        const float pleat = garment.folds == Garment::Folds::none ? 0 : std::cos(10 * angle) * down;
        const float sag = slung ? 0.07F * std::sin(pi * down) * std::abs(std::cos(angle)) : 0;
        // The last row is a narrow border.
        const float drop =
            down == 1 ? 1 : down * share(rows, rows - 1) * (1 - 0.035F / (level(garment.top) - level(garment.hem)));
        const float height = glm::mix(level(garment.top), level(garment.hem), drop) - sag + 0.012F * pleat * down;
        const float arm = garment.over_left_arm * std::pow(std::max(std::sin(angle), 0.0F), 2.0F) *
                          glm::smoothstep(1.47F, 1.3F, height) * glm::smoothstep(0.4F, 1.15F, height);
        const float ripple = slung ? 0.004F * std::cos(pi * down * static_cast<float>(rows)) : 0.009F * pleat;
        return surface(height, angle, garment.slack + garment.flare * down + arm + ripple);
    };
    sculpture_.sheet(
        rows, columns, place,
        [&](int row, int column) {
            // Folds begin at different heights, as drawn ones do.
            const int pleat = column / 2;
            const int hanging = pleat + (row < rows * (pleat * 3 % 5) / 8 ? Sculpture::Paint::unlined : 0);
            const int fold = slung ? row / 3 : garment.folds == Garment::Folds::hanging ? hanging : 0;
            return Sculpture::Paint{garment.bordered && row == rows - 1 ? Stuff::trim : garment.stuff,
                                    static_cast<std::uint8_t>(fold)};
        },
        garment.to - garment.from < 360);
}

void Body::belt(float height)
{
    sculpture_.sheet(
        1, 30,
        [&](float down, float round) { return surface(height + 0.012F - 0.024F * down, 2 * pi * round, 0.027F); },
        [](int, int) { return Sculpture::Paint{Stuff::trim}; });
}

void Body::chest()
{
    sculpture_.sheet(
        10, 14,
        [&](float down, float round) {
            return surface(1.49F - 0.44F * down * (0.5F + 0.5F * down), 2 * pi * round, 0);
        },
        [](int, int) { return Sculpture::Paint{}; });
}

void Body::head(bool bearded)
{
    sculpture_.limb({{at(0.012F, 0, 1.55F), 0.043F, 0.04F}, {at(-0.002F, 0, 1.43F), 0.048F, 0.047F}}, Stuff::skin);
    sculpture_.limb({{at(0.01F, 0, 1.69F), 0.02F, 0.02F},
                     {at(0.014F, 0, 1.66F), 0.07F, 0.055F},
                     {at(0.016F, 0, 1.61F), 0.088F, 0.07F},
                     {at(0.024F, 0, 1.55F), 0.078F, 0.065F},
                     {at(0.04F, 0, 1.505F), 0.06F, 0.05F},
                     {at(0.066F, 0, 1.478F), 0.026F, 0.022F},
                     {at(0.07F, 0, 1.474F), 0, 0}},
                    Stuff::skin, 12);
    sculpture_.limb(
        {{at(0.092F, 0, 1.618F), 0.012F, 0.008F}, {at(0.106F, 0, 1.556F), 0.019F, 0.014F}, {at(0.1F, 0, 1.546F), 0, 0}},
        Stuff::skin, 5);
    sculpture_.ball(at(-0.006F, 0, 1.63F), {0.102F, 0.084F, 0.08F}, Stuff::hair, 12);
    sculpture_.ball(at(-0.034F, 0, 1.58F), {0.066F, 0.07F, 0.066F}, Stuff::hair, 8);
    for (const float side : {-1.0F, 1.0F}) {
        sculpture_.ball(at(0.085F, side * 0.036F, 1.59F), {0.012F, 0.014F, 0.005F}, Stuff::eye, 4);
    }
    if (bearded) {
        sculpture_.limb({{at(0.018F, 0, 1.57F), 0.04F, 0.068F},
                         {at(0.044F, 0, 1.515F), 0.064F, 0.062F},
                         {at(0.072F, 0, 1.47F), 0.04F, 0.038F},
                         {at(0.104F, 0, 1.44F), 0, 0}},
                        Stuff::hair);
    }
}

void Body::foot(const Skeleton::Leg& leg, Stuff stuff)
{
    const Vec3 up = normalised(glm::cross(leg.toe - leg.heel, Vec3(0, 1, 0)));
    const auto joint = [&](float along, float depth, float width) {
        return Joint{glm::mix(leg.heel, leg.toe, along) + up * depth, depth, width};
    };
    sculpture_.limb({joint(-0.02F, 0.012F, 0), joint(0.06F, 0.034F, 0.028F), joint(0.3F, 0.044F, 0.034F),
                     joint(0.72F, 0.02F, 0.043F), joint(1, 0.011F, 0.03F), joint(1.06F, 0.004F, 0)},
                    stuff, 6);
}

void Body::legs(float below)
{
    for (const Skeleton::Leg& leg : skeleton_.legs) {
        std::vector<Joint> joints = leg_joints(leg, 0);
        while (joints.size() > 2 && joints[1].centre.z > below) {
            joints.erase(joints.begin());
        }
        const float hidden = (joints[0].centre.z - below) / (joints[0].centre.z - joints[1].centre.z);
        joints[0].centre = glm::mix(joints[0].centre, joints[1].centre, std::clamp(hidden, 0.0F, 0.9F));
        sculpture_.limb(joints, [](int, int) { return Sculpture::Paint{}; });
        foot(leg, Stuff::skin);
    }
}

void Body::trousers(Stuff stuff)
{
    wear({stuff, {1.06F}, {0.86F}, 0, 0, Garment::Folds::none});
    for (const Skeleton::Leg& leg : skeleton_.legs) {
        sculpture_.limb(leg_joints(leg, 0.02F), [stuff](int, int) { return Sculpture::Paint{stuff}; });
        foot(leg, Stuff::hair);
    }
}

void Body::arm(bool left, Carriage carriage, int sleeve, Stuff stuff)
{
    const float side = left ? 1 : -1;
    const float swing = -side * skeleton_.swing;
    const auto bone = [&](float ahead_degrees, float outward, float length) {
        return normalised({std::sin(ahead_degrees * degree), side * outward, -std::cos(ahead_degrees * degree)}) *
               length;
    };
    Vec3 upper = bone(-4 + 17 * swing, 0.13F, 0.3F);
    Vec3 lower = bone(17 + 25 * swing, woman_ ? 0.14F : 0.05F, 0.25F);
    if (carriage == Carriage::raised) {
        upper = bone(120, 0.75F, 0.3F);
        lower = bone(205, -0.35F, 0.25F);
    } else if (carriage != Carriage::swinging) {
        const bool staff = carriage == Carriage::on_staff;
        upper = bone((staff ? 12.0F : 2.0F) + 5 * swing, staff ? 0.2F : 0.06F, 0.3F);
        lower = bone(staff ? 98 : 88, staff ? 0.1F : -0.45F, 0.25F);
    }
    const Vec3 shoulder = at(-0.005F, side * (woman_ ? 0.15F : 0.172F), 1.375F);
    const Vec3 elbow = shoulder + upper;
    const Vec3 wrist = elbow + lower;
    const std::array<std::pair<Vec3, float>, 10> sections{{{shoulder - upper * 0.17F, 0.005F},
                                                           {shoulder - upper * 0.09F, 0.04F},
                                                           {shoulder + upper * 0.12F, 0.052F},
                                                           {shoulder + upper * 0.55F, 0.045F},
                                                           {elbow, 0.036F},
                                                           {elbow + lower * 0.3F, 0.039F},
                                                           {wrist - lower * 0.12F, 0.026F},
                                                           {wrist, 0.022F},
                                                           {wrist + lower * 0.3F, 0.036F},
                                                           {wrist + lower * 0.62F, 0.008F}}};
    std::vector<Joint> joints;
    for (const auto& [centre, bare] : sections) {
        const float radius = bare * (woman_ ? 0.86F : 1) + (sleeve > 0 && std::ssize(joints) <= sleeve ? 0.008F : 0);
        joints.push_back({centre, radius, radius * 0.9F});
    }
    sculpture_.limb(
        joints, [&](int row, int) { return Sculpture::Paint{row < sleeve ? stuff : Stuff::skin}; }, 7);
    if (carriage == Carriage::on_staff) {
        const Vec3 hand = wrist + lower * 0.3F;
        const Vec3 tip{hand.x + 0.1F + 0.12F * swing, hand.y, 0.03F};
        sculpture_.limb({{glm::mix(tip, hand, 1.42F), 0.01F, 0.01F}, {tip, 0.008F, 0.008F}}, Stuff::pottery, 4);
    }
}

} // namespace ochlos::render
