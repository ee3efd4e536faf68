#include "workbench/document/editor.hpp"

#include "edit/drawing.hpp"

namespace ochlos::workbench {

class Editor::Step : public QUndoCommand {
public:
    Step(Editor& editor, const QString& text, State before, State after, QString gesture, bool announce)
        : QUndoCommand(text), editor_(editor), before_(std::move(before)), after_(std::move(after)),
          gesture_(std::move(gesture)), announce_(announce)
    {
    }

    void redo() override { editor_.enter(after_, std::exchange(announce_, true) ? text() : QString()); }
    void undo() override { editor_.enter(before_, Editor::tr("Undo: %1").arg(text())); }
    [[nodiscard]] int id() const override { return gesture_.isEmpty() ? -1 : 1; }
    bool mergeWith(const QUndoCommand* next) override
    {
        const auto& step = dynamic_cast<const Step&>(*next);
        const bool same = step.gesture_ == gesture_ && step.before_.focus == after_.focus;
        after_ = same ? step.after_ : after_;
        setObsolete(*before_.scene == *after_.scene);
        return same;
    }

private:
    Editor& editor_;
    State before_;
    State after_;
    QString gesture_;
    bool announce_;
};

Editor::Editor() : state_{std::make_shared<const Scene>(edit::new_scene())}, site_(*state_.scene) {}

void Editor::reset(Scene scene, bool saved)
{
    state_ = {std::make_shared<const Scene>(std::move(scene))};
    past_.reset();
    layer_.clear();
    history_.clear();
    if (!saved) {
        history_.resetClean();
    }
    refresh();
}

void Editor::refresh()
{
    site_ = edit::Site(*scene());
    emit scene_changed();
    emit focus_changed();
}

edit::LayerPath Editor::layer() const
{
    const edit::Item* item =
        layer_.empty() ? nullptr : site_.find({{layer_.begin(), layer_.end() - 1}, edit::Kind::layer, layer_.back()});
    return item != nullptr && item->editable() ? layer_ : edit::LayerPath{};
}

std::optional<edit::NodeRef> Editor::selected(edit::Kind kind) const
{
    const edit::Selection& nodes = focus().nodes;
    return nodes.size() == 1 && nodes.front().kind == kind ? std::optional(nodes.front()) : std::nullopt;
}

edit::Selection Editor::editable_selection() const
{
    edit::Selection nodes = focus().nodes;
    std::erase_if(nodes, [&](const edit::NodeRef& ref) { return !site_.find(ref)->editable(); });
    return nodes;
}

void Editor::select(Focus focus)
{
    layer_ = focus.nodes.empty() ? layer_ : focus.nodes.front().innermost_layer();
    if (focus != state_.focus) {
        state_.focus = std::move(focus);
        emit focus_changed();
    }
}

bool Editor::apply(const QString& text, const Change& change, const QString& gesture)
{
    auto changed = std::make_shared<Scene>(*scene());
    Focus focus = state_.focus;
    try {
        change(*changed, focus);
        if (std::vector<Problem> problems = validate(*changed); !problems.empty()) {
            throw InputError(std::move(problems));
        }
    } catch (const InputError& error) {
        emit refused(QString::fromStdString(error.problems().front().message));
        return false;
    } catch (const std::runtime_error& failure) { // of the geometry library, on a degenerate outline
        emit refused(QString::fromUtf8(failure.what()));
        return false;
    }
    *changed == *scene() ? select(focus) : push(text, {changed, focus}, gesture, true);
    return true;
}

void Editor::note_tuning(const QString& text, const std::function<void(Scene&)>& change)
{
    auto changed = std::make_shared<Scene>(*scene());
    change(*changed);
    if (*changed != *scene()) {
        push(text, {changed, state_.focus}, text, false);
    }
}

void Editor::push(const QString& text, State after, const QString& gesture, bool announce)
{
    const State before{state_.scene, past_ ? Focus{} : state_.focus};
    history_.push(new Step(*this, text, before, std::move(after), past_ ? QString() : gesture, announce));
}

void Editor::enter(const State& state, const QString& announcement)
{
    state_ = state;
    past_.reset();
    if (!announcement.isEmpty()) {
        layer_ = focus().nodes.empty() ? layer_ : focus().nodes.front().innermost_layer();
        refresh();
        emit edited(announcement);
    }
}

void Editor::show_past(std::shared_ptr<const Scene> scene)
{
    if (scene == past_) {
        return;
    }
    const std::shared_ptr<const Scene> former = this->scene();
    past_ = std::move(scene);
    if (!same_layout(*former, *this->scene()) || edit::all_nodes(*former) != edit::all_nodes(*this->scene())) {
        state_.focus = {};
    }
    refresh();
}

void Editor::keep_past()
{
    if (past_) {
        push(tr("Branch from an earlier scene"), {past_, state_.focus}, {}, false);
    }
}

} // namespace ochlos::workbench
