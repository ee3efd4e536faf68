#pragma once

#include <QObject>
#include <QUndoStack>

#include "edit/properties.hpp"

namespace ochlos::workbench {

/// What the tools and the inspector work on.
struct Focus {
    edit::Selection nodes = {};
    std::optional<edit::Part> part = {}; ///< of the one selected node
    bool operator==(const Focus&) const = default;
};

/// The scene that is being edited, and its history. Each step keeps a whole scene, so none can be undone wrongly.
class Editor : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Scene&, Focus&)>;

    Editor();

    /// Forgets the history.
    void reset(Scene scene, bool saved);
    /// What is shown and edited. While the timeline stands before an edit, that is the scene of that time.
    [[nodiscard]] const std::shared_ptr<const Scene>& scene() const { return past_ ? past_ : state_.scene; }
    /// With every edit. This is what is saved.
    [[nodiscard]] const Scene& latest() const { return *state_.scene; }
    [[nodiscard]] const edit::Site& site() const { return site_; }
    [[nodiscard]] const Focus& focus() const { return state_.focus; }
    /// Where new nodes go: the layer that was last selected in, unless it is hidden or locked.
    [[nodiscard]] edit::LayerPath layer() const;
    [[nodiscard]] QUndoStack& history() { return history_; }
    /// The selected node, if it is the only one and of this kind.
    [[nodiscard]] std::optional<edit::NodeRef> selected(edit::Kind kind) const;
    /// The selected nodes that are neither hidden nor locked.
    [[nodiscard]] edit::Selection editable_selection() const;

    void select(Focus focus);
    /// One step of the history. Steps in a row with the same `gesture` become one. A change that throws InputError or
    /// leaves the scene invalid is refused, so the scene can always be saved. Returns whether it was taken.
    bool apply(const QString& text, const Change& change, const QString& gesture = {});
    /// The same, for parameters that the run has already been given.
    void note_tuning(const QString& text, const std::function<void(Scene&)>& change);

    /// Null returns to the latest scene.
    void show_past(std::shared_ptr<const Scene> scene);
    [[nodiscard]] bool in_past() const { return past_ != nullptr; }
    /// Makes the past scene the latest one, as a step that can be undone.
    void keep_past();

signals:
    /// What is shown differs in more than parameters.
    void scene_changed();
    /// The run has yet to hear of it.
    void edited(const QString& text);
    void focus_changed();
    void refused(const QString& reason);

private:
    struct State {
        std::shared_ptr<const Scene> scene;
        Focus focus = {};
    };
    class Step;

    void push(const QString& text, State after, const QString& gesture, bool announce);
    void enter(const State& state, const QString& announcement);
    void refresh();

    State state_;
    std::shared_ptr<const Scene> past_;
    edit::Site site_;
    edit::LayerPath layer_;
    QUndoStack history_;
};

} // namespace ochlos::workbench
