#include "render/people/wardrobe.hpp"

namespace ochlos::render {
namespace {

using enum Carriage;
using enum Stuff;
using Folds = Garment::Folds;

void both_arms(Body& body, int sleeve, Stuff stuff = tunic)
{
    body.arm(true, swinging, sleeve, stuff);
    body.arm(false, swinging, sleeve, stuff);
}

void short_chiton(Body& body, bool bearded)
{
    body.head(bearded);
    body.legs(0.62F);
    body.wear({tunic, {1.455F}, {1.03F}, 0.012F, 0.006F});
    body.wear({tunic, {1.07F}, {0.57F}, 0.01F, 0.025F, Folds::hanging, true});
    body.belt(1.05F);
}

void long_skirt(Body& body)
{
    body.legs(0.2F);
    body.wear({tunic, {1.1F}, {0.11F}, 0.008F, 0.02F, Folds::hanging, true});
}

void hair_in_a_knot(Body& body)
{
    body.head(false);
    body.sculpture().ball(body.at(-0.125F, 0, 1.625F), {0.055F, 0.045F, 0.045F}, hair, 8);
}

void chiton(Body& body)
{
    short_chiton(body, false);
    both_arms(body, 3);
}

void mantled(Body& body)
{
    body.head(true);
    body.legs(0.45F);
    body.wear({mantle, {1.29F, 0.175F}, {0.34F, 0.1F}, 0.022F, 0.012F, Folds::slung, true, 0.07F});
    body.wear({mantle, {1.43F}, {0.55F, 0, 0.2F}, 0.045F, 0.02F, Folds::hanging, true, 0.07F, 70, 142});
    body.arm(true, bent, 6, mantle);
}

void himation(Body& body)
{
    mantled(body);
    body.wear({tunic, {1.455F}, {1.05F}, 0.006F});
    body.arm(false, swinging, 3);
}

void elder(Body& body)
{
    mantled(body);
    body.chest();
    body.arm(false, on_staff, 0);
}

void peplos_without_arms(Body& body)
{
    hair_in_a_knot(body);
    long_skirt(body);
    body.wear({tunic, {1.45F}, {1.08F}, 0.012F, 0.004F});
    body.wear({tunic, {1.11F}, {0.85F, 0, 0.03F}, 0.014F, 0.035F, Folds::hanging, true}); // the overfold
    body.belt(1.1F);
}

void peplos(Body& body)
{
    peplos_without_arms(body);
    both_arms(body, 0);
}

void water_carrier(Body& body)
{
    peplos_without_arms(body);
    body.arm(true, swinging, 0);
    body.arm(false, raised, 0);
    const auto turned = [&](float height, float radius) {
        return Sculpture::Joint{body.at(0, 0, height), radius, radius};
    };
    body.sculpture().limb({turned(2.01F, 0), turned(2.015F, 0.062F), turned(1.99F, 0.038F), turned(1.945F, 0.042F),
                           turned(1.92F, 0.105F), turned(1.87F, 0.125F), turned(1.79F, 0.1F), turned(1.725F, 0.045F),
                           turned(1.7F, 0.06F)},
                          pottery, 12);
}

void veiled(Body& body)
{
    body.head(false);
    long_skirt(body);
    body.wear({tunic, {1.45F}, {1.08F}});
    body.wear({mantle, {1.41F, 0.05F, -0.025F}, {0.56F, 0.14F}, 0.035F, 0.02F, Folds::slung, true, 0.05F});
    const auto fold = [&](float ahead, float height, float depth, float width) {
        return Sculpture::Joint{body.at(ahead, 0, height), depth, width};
    };
    body.sculpture().limb({fold(-0.01F, 1.722F, 0, 0), fold(-0.014F, 1.7F, 0.068F, 0.058F),
                           fold(-0.03F, 1.64F, 0.098F, 0.094F), fold(-0.05F, 1.53F, 0.08F, 0.098F),
                           fold(-0.045F, 1.42F, 0.085F, 0.14F)},
                          mantle, 12);
    body.arm(true, bent, 6, mantle);
    body.arm(false, swinging, 4, mantle);
}

void traveller(Body& body)
{
    short_chiton(body, true);
    body.wear({mantle, {1.468F}, {1.33F, -0.06F}, 0.028F, 0.012F, Folds::none, false, 0.05F});
    body.wear({mantle, {1.42F}, {0.66F, -0.04F, 0.14F}, 0.035F, 0.06F, Folds::hanging, true, 0.07F, 20, 236});
    body.arm(true, bent, 5, mantle);
    body.arm(false, swinging, 3);
    body.sculpture().ball(body.at(0, 0, 1.665F), {0.19F, 0.18F, 0.016F}, tunic, 14); // the petasos
    body.sculpture().ball(body.at(0, 0, 1.68F), {0.092F, 0.084F, 0.06F}, tunic);
}

void top(Body& body, Stuff stuff, float hem) { body.wear({stuff, {1.465F}, {hem}, 0.014F, 0.004F, Folds::none}); }

void long_hair(Body& body)
{
    body.head(false);
    body.sculpture().ball(body.at(-0.045F, 0, 1.52F), {0.07F, 0.092F, 0.14F}, hair);
}

void jacket(Body& body)
{
    body.head(false);
    body.trousers(tunic);
    top(body, mantle, 0.86F);
    both_arms(body, 7, mantle);
}

void rucksack(Body& body)
{
    body.head(false);
    body.trousers(tunic);
    top(body, mantle, 0.93F);
    both_arms(body, 3, mantle);
    body.sculpture().ball(body.at(-0.15F, 0, 1.2F), {0.1F, 0.15F, 0.2F}, pottery);
}

void skirt(Body& body)
{
    long_hair(body);
    body.legs(0.55F);
    body.wear({tunic, {1.08F}, {0.5F}, 0.004F, 0.04F});
    top(body, mantle, 1.03F);
    both_arms(body, 4, mantle);
}

void jeans(Body& body)
{
    hair_in_a_knot(body);
    body.trousers(tunic);
    top(body, mantle, 0.96F);
    both_arms(body, 7, mantle);
    body.sculpture().ball(body.at(-0.04F, 0.22F, 0.95F), {0.13F, 0.045F, 0.1F}, pottery, 8);
}

void coat(Body& body)
{
    body.head(true);
    body.trousers(tunic);
    body.wear({mantle, {1.475F}, {0.55F}, 0.022F, 0.02F, Folds::none});
    both_arms(body, 7, mantle);
}

constexpr std::array<Costume, 7> ancient{{{"chiton", false, 3, chiton},
                                          {"himation", false, 3.5F, himation},
                                          {"elder", false, 1, elder},
                                          {"peplos", true, 2, peplos},
                                          {"veiled", true, 3, veiled},
                                          {"chlamys", false, 2, traveller},
                                          {"water carrier", true, 0.7F, water_carrier}}};
constexpr std::array<Costume, 5> modern{{{"jacket", false, 3, jacket},
                                         {"rucksack", false, 2, rucksack},
                                         {"skirt", true, 3, skirt},
                                         {"jeans", true, 3, jeans},
                                         {"coat", false, 1, coat}}};

} // namespace

std::span<const Costume> wardrobe(Dress dress)
{
    return dress == Dress::ancient ? std::span<const Costume>(ancient) : modern;
}

} // namespace ochlos::render
