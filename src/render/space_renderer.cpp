#include "render/space_renderer.hpp"

#include "render/dynamic_paper.hpp"
#include "render/overlay_meshes.hpp"
#include "render/people/impostors.hpp"
#include "render/strokes.hpp"

namespace ochlos::render {
namespace {

using gl::Triangles;
using enum Triangles::Attribute;

constexpr int samples = 4;
constexpr int rested = 6; // pictures

void use(const gl::Program& program, const Lens& lens, Colour far_colour, bool hazy = true)
{
    program.use();
    program.set("lens", lens.matrix);
    program.set("haze", Vec2f{hazy ? lens.haze_start : 1e9F, lens.haze_depth});
    program.set("far_colour", far_colour);
}

void blend_over()
{
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

/// The target's alpha is the sunlight that is left, so shadows that overlap are no darker than one.
void blend_shadow()
{
    glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, GL_FUNC_ADD);
    glBlendFuncSeparate(GL_DST_ALPHA, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
}

/// Scenery in the graphics driver's hands, and the part of it that is in view.
struct Stage {
    Scenery scenery;
    Triangles solids{three, colour, two, colour, colour};
    Triangles shadows{three, colour};
    std::vector<Triangles::Range> solid_ranges;
    std::vector<Triangles::Range> shadow_ranges;

    void set(Scenery built)
    {
        scenery = std::move(built);
        solids.upload(std::exchange(scenery.vertices, {}), std::exchange(scenery.indices, {}));
        shadows.upload(std::exchange(scenery.shadow_vertices, {}), std::exchange(scenery.shadow_indices, {}));
    }

    /// The nearest first, so that less is drawn over.
    void look(const Lens& lens, const Pen& pen, std::vector<StrokeVertex>& lines)
    {
        std::vector<const Scenery::Group*> seen;
        for (const Scenery::Group& group : scenery.groups) {
            if (lens.sees(group.centre, group.radius)) {
                seen.push_back(&group);
            }
        }
        std::ranges::stable_sort(seen, {}, [&](const Scenery::Group* group) { return lens.depth(group->centre); });
        solid_ranges.clear();
        shadow_ranges.clear();
        for (const Scenery::Group* group : seen) {
            solid_ranges.push_back({group->first_index, group->last_index});
            shadow_ranges.push_back({group->first_shadow, group->last_shadow});
            add_strokes(group->strokes, lens, pen, lines);
        }
    }
};

} // namespace

class SpaceRenderer::Passes {
public:
    explicit Passes(bool live) : live_(live), best_(!live || !gl::is_software()) {}

    void set_atlas(std::shared_ptr<const Atlas> atlas)
    {
        if (atlas != own_atlas_) {
            own_atlas_ = std::move(atlas);
            sheet_.reset();
        }
    }

    void follow(const CrowdPicture& picture)
    {
        const std::pair costume(dress_of(picture.layout()), picture.style.look);
        if (std::exchange(costume_, costume) != costume || !sheet_) {
            sheet_.reset();
            sheet_.emplace(own_atlas_ ? own_atlas_ : baked_atlas(costume.first, costume.second), live_);
        }
        if (picture.style.impostors) {
            strides_.follow(picture.frame, sheet_->atlas().layout());
        }
    }

    void draw(const CrowdPicture& picture, const Eye& eye)
    {
        GLint destination = 0;
        glm::ivec4 viewport{};
        glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &destination);
        glGetIntegerv(GL_VIEWPORT, &viewport.x);
        glActiveTexture(GL_TEXTURE0);
        const Lens lens(eye, picture.camera.viewport);
        const float density = share(viewport.w, lens.viewport.y);
        follow(picture);
        refresh_site(picture);
        if (!target_ || !target_->is(viewport.z, viewport.w, samples)) {
            target_.emplace(viewport.z, viewport.w, samples);
            resting_ = 0;
        }
        resting_ = std::exchange(last_eye_, eye) == eye ? resting_ + 1 : 0;
        const auto copy_to = [&](GLuint frame, GLbitfield buffers) {
            glBindFramebuffer(GL_DRAW_FRAMEBUFFER, frame);
            glBlitFramebuffer(0, 0, viewport.z, viewport.w, 0, 0, viewport.z, viewport.w, buffers, GL_NEAREST);
            glBindFramebuffer(GL_FRAMEBUFFER, frame);
        };
        glDisable(GL_SCISSOR_TEST);
        if (best_) {
            target_->bind();
            paint_site(picture, lens, density);
            paint_life(picture, lens, density);
            copy_to(static_cast<GLuint>(destination), GL_COLOR_BUFFER_BIT);
        } else if (resting_ < rested) {
            glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(destination));
            paint_site(picture, lens, density);
            paint_life(picture, lens, density);
        } else {
            // A processor can afford many samples a pixel only for a site that it draws once.
            if (resting_ == rested) {
                kept_.emplace(viewport.z, viewport.w);
                target_->bind();
                paint_site(picture, lens, density);
                copy_to(kept_->name(), GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            }
            kept_->bind();
            copy_to(static_cast<GLuint>(destination), GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            paint_life(picture, lens, density);
        }
        lay_paper(lens, eye.distance());
        blend_over();
        glDepthMask(GL_TRUE);
        glBindVertexArray(0);
        glUseProgram(0);
    }

    [[nodiscard]] bool settled() const { return resting_ > 100 || (resting_ >= rested && !sheet_->behind()); }

private:
    void refresh_site(const CrowdPicture& picture)
    {
        const PlanStyle& style = picture.style;
        const bool same_scene = world_ && &world_->data() == &picture.world.data() && draft_ == picture.draft;
        if (same_scene && style == style_ && town_ == picture.town && overlay_ == picture.overlay) {
            return;
        }
        resting_ = 0;
        const Scene& layout = picture.layout();
        if (!world_ || style.look != style_.look || style.pale_conjecture != style_.pale_conjecture ||
            costume_.first != built_for_ || layout.buildings != buildings_ ||
            picture.world.layout().ground != world_->layout().ground) {
            site_.set({site_pieces(picture), palette_of(style.look)});
            floors_ = Floors(layout);
            std::tie(buildings_, built_for_) = std::tie(layout.buildings, costume_.first);
        }
        if (!same_scene || style != style_ || town_ != picture.town) {
            const bool goals = style.goals && picture.town != nullptr;
            const Mesh ground = goals ? goal_mesh(*picture.town, ground_mesh(picture)) : ground_mesh(picture);
            ground_.upload(ground.vertices, ground.indices);
        }
        const Mesh overlay = picture.overlay ? overlay_mesh(*picture.overlay) : Mesh{};
        overlay_triangles_.upload(overlay.vertices, overlay.indices);
        std::tie(world_, draft_, style_, town_, overlay_) =
            std::tie(picture.world, picture.draft, style, picture.town, picture.overlay);
    }

    /// What stands still.
    void paint_site(const CrowdPicture& picture, const Lens& lens, float density)
    {
        const Palette& palette = palette_of(picture.style.look);
        const Backdrop far = backdrop(lens, palette, costume_.first);
        lines_.clear();
        add_strokes(far.strokes, lens, {0.6F, 0.6F, density, false}, lines_);
        site_.look(lens, {.density = density, .least = best_ || resting_ >= rested ? 1.2F : 2}, lines_);
        glDepthMask(GL_TRUE);
        glClearColor(share(palette.paper.red, 255), share(palette.paper.green, 255), share(palette.paper.blue, 255), 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        paint_solids(site_, lens, palette);
        use(wash_, lens, palette.paper, false);
        sky_.upload_quads(far.quads);
        sky_.draw();
        use_ground(lens, palette, density);
        ground_.draw();
        overlay_triangles_.draw();
        paint_shadows(site_, lens);
        blend_over();
        draw_quads(stroke_, stroke_triangles_, lines_);
        glFlush(); // the driver draws all that while the crowd is prepared
    }

    void paint_life(const CrowdPicture& picture, const Lens& lens, float density)
    {
        const Palette& palette = palette_of(picture.style.look);
        sheet_->begin_picture(best_ || resting_ > rested);
        const CrowdQuads crowd = crowd_quads(
            {picture, lens, strides_, floors_, site_.scenery.statues, costume_.first, density, best_ ? 7.0F : 24.0F},
            *sheet_);
        moving_.set({moving_pieces(picture, lens), palette});
        lines_.clear();
        moving_.look(lens, {.density = density}, lines_);
        paint_solids(moving_, lens, palette);
        paint_shadows(moving_, lens);
        draw_quads(silhouette_, sprite_triangles_, crowd.shadows);

        blend_over();
        use_ground(lens, palette, density);
        const CrowdColours colours(picture.world.layout(), picture.style.colouring);
        const Mesh marks =
            picture.style.trails ? trail_mesh(picture, colours, inspection_mesh(picture)) : inspection_mesh(picture);
        marks_.upload(marks.vertices, marks.indices);
        marks_.draw();
        draw_quads(stroke_, stroke_triangles_, lines_);
        draw_quads(sprite_, sprite_triangles_, crowd.people);
    }

    /// Only these write depth. Whatever follows is blended.
    void paint_solids(const Stage& stage, const Lens& lens, const Palette& palette) const
    {
        glDisable(GL_BLEND);
        glDepthMask(GL_TRUE);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        glEnable(GL_CULL_FACE);
        glEnable(GL_POLYGON_OFFSET_FILL); // lines and shadows must win over their faces
        glPolygonOffset(1.1F, 3);
        use(solid_, lens, palette.paper);
        stage.solids.draw(stage.solid_ranges);
        glDisable(GL_POLYGON_OFFSET_FILL);
        glDisable(GL_CULL_FACE);
        glDepthMask(GL_FALSE);
        glEnable(GL_BLEND);
        blend_over();
    }

    void paint_shadows(const Stage& stage, const Lens& lens) const
    {
        blend_shadow();
        use(wash_, lens, rgb(0));
        glEnable(GL_CULL_FACE);
        stage.shadows.draw(stage.shadow_ranges);
        glDisable(GL_CULL_FACE);
    }

    void use_ground(const Lens& lens, const Palette& palette, float density) const
    {
        use(ground_program_, lens, palette.paper);
        ground_program_.set("half_viewport", lens.viewport * (density / 2));
        ground_program_.set("density", density);
    }

    template <class Vertex>
    static void draw_quads(const gl::Program& program, Triangles& triangles, const std::vector<Vertex>& quads)
    {
        program.use();
        triangles.upload_quads(quads);
        triangles.draw();
    }

    void lay_paper(const Lens& lens, float focus)
    {
        paper_.follow(lens, focus);
        glBindTexture(GL_TEXTURE_2D, *grain_);
        if (std::abs(paper_.blend() - grain_blend_) > 0.02) {
            constexpr int size = DynamicPaper::tile_size;
            glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, size, size, 0, GL_RED, GL_UNSIGNED_BYTE, paper_.tile().data());
            for (const GLenum filter : {GLenum{GL_TEXTURE_MIN_FILTER}, GLenum{GL_TEXTURE_MAG_FILTER}}) {
                glTexParameteri(GL_TEXTURE_2D, filter, best_ ? GL_LINEAR : GL_NEAREST);
            }
            grain_blend_ = paper_.blend();
        }
        glDisable(GL_DEPTH_TEST);
        glBlendEquation(GL_FUNC_ADD);
        glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_ONE, GL_ZERO); // twice the product
        paper_program_.use();
        paper_program_.set("viewport", lens.viewport);
        paper_program_.set("placing", Vec4(paper_.scale().real(), paper_.scale().imag(), paper_.shift().real(),
                                           paper_.shift().imag()) /
                                          float{DynamicPaper::tile_size});
        screen_.upload(std::vector<Vec2f>{{-1, -1}, {3, -1}, {-1, 3}});
        screen_.draw();
    }

    bool live_;
    bool best_;
    gl::Program solid_{"solid.vert", "solid.frag"};
    gl::Program wash_{"wash.vert", "wash.frag"};
    gl::Program ground_program_{"ground.vert", "ground.frag"};
    gl::Program stroke_{"stroke.vert", "stroke.frag"};
    gl::Program sprite_{"sprite.vert", "sprite.frag"};
    gl::Program silhouette_{"sprite.vert", "silhouette.frag"};
    gl::Program paper_program_{"paper.vert", "paper.frag"};
    Triangles ground_{two, two, three, colour};
    Triangles overlay_triangles_{two, two, three, colour};
    Triangles marks_{two, two, three, colour};
    Triangles sky_{three, colour};
    Triangles stroke_triangles_{three, two, colour};
    Triangles sprite_triangles_{four, three, colour, colour, colour, colour};
    Triangles screen_{two};
    gl::Handle grain_ = gl::new_texture(GL_TEXTURE_2D, GL_REPEAT);
    std::optional<gl::Target> target_;
    std::optional<gl::Target> kept_; // the site, while the camera rests
    Eye last_eye_;
    std::int64_t resting_ = 0; // pictures since the camera or the site changed
    Stage site_;
    Stage moving_;
    Floors floors_;
    std::vector<StrokeVertex> lines_;
    DynamicPaper paper_;
    double grain_blend_ = -1;
    std::shared_ptr<const Atlas> own_atlas_;
    std::optional<SpriteSheet> sheet_;
    std::pair<Dress, Look> costume_{};
    Strides strides_;

    // What the site was last made from.
    std::optional<World> world_;
    std::shared_ptr<const Scene> draft_;
    std::shared_ptr<const Overlay> overlay_;
    const Town* town_ = nullptr;
    PlanStyle style_;
    std::vector<Building> buildings_;
    Dress built_for_{};
};

SpaceRenderer::SpaceRenderer(Quality quality)
{
    gl::require_version();
    passes_ = std::make_unique<Passes>(quality == Quality::live);
}

SpaceRenderer::~SpaceRenderer() = default;

void SpaceRenderer::set_atlas(std::shared_ptr<const Atlas> atlas) { passes_->set_atlas(std::move(atlas)); }
bool SpaceRenderer::settled() const { return passes_->settled(); }
void SpaceRenderer::follow(const CrowdPicture& picture) { passes_->follow(picture); }
void SpaceRenderer::draw(const CrowdPicture& picture, const Eye& eye) { passes_->draw(picture, eye); }

} // namespace ochlos::render
