#include "workbench/edit_menu.hpp"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

#include "edit/clipboard.hpp"
#include "edit/geometry_edits.hpp"
#include "edit/tree_edits.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

std::string clipboard_text() { return QApplication::clipboard()->text().toStdString(); }

void copy(const Editor& editor, const edit::Selection& nodes)
{
    if (!edit::outermost(nodes).empty()) {
        QApplication::clipboard()->setText(to_qt(edit::copy(*editor.scene(), nodes)));
    }
}

void remove(Editor& editor, const QString& text)
{
    editor.apply(text, [&](Scene& scene, Focus& focus) {
        const edit::Selection nodes = editor.editable_selection();
        if (edit::outermost(nodes).empty() && !focus.nodes.empty()) {
            throw InputError("the ground stays, and so does what is hidden or locked");
        }
        edit::remove(scene, nodes);
        focus = {};
    });
}

/// To the middle of the plan if the mouse is elsewhere, and by whole steps of the grid.
Vec2 towards_mouse(const PlanView& view, const Box& box)
{
    const QPoint mouse = view.mapFromGlobal(QCursor::pos());
    const QPointF pixel = view.rect().contains(mouse) ? mouse : view.rect().center();
    const double step = grid_step(view.camera());
    const Vec2 steps = (view.scene_camera().to_place({pixel.x(), pixel.y()}) - box.centre()) / step;
    return Vec2{std::round(steps.x), std::round(steps.y)} * step;
}

void paste(Editor& editor, Toolbox& toolbox, const QString& text, const std::string& nodes,
           const std::function<Vec2(const Box&)>& shift)
{
    const bool pasted = editor.apply(text, [&](Scene& scene, Focus& focus) {
        // A copy of a layer goes beside it, not into it.
        edit::LayerPath layer = editor.layer();
        if (!focus.nodes.empty() && focus.nodes.front().innermost_layer() == layer) {
            layer = focus.nodes.front().layer;
        }
        focus = {edit::paste(scene, layer, nodes)};
        const Box box = edit::Site(scene).box(focus.nodes);
        if (!box.empty()) {
            edit::move(scene, focus.nodes, {shift(box)});
        }
    });
    if (pasted) {
        toolbox.take("select");
    }
}

} // namespace

void fill_edit_menu(Editor& editor, Toolbox& toolbox, const PlanView& view, QMenu& menu)
{
    QAction* undo = editor.history().createUndoAction(&menu, QObject::tr("&Undo:"));
    QAction* redo = editor.history().createRedoAction(&menu, QObject::tr("&Redo:"));
    undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu.addActions({undo, redo});
    menu.addSeparator();

    const auto add = [&](const QString& text, const QList<QKeySequence>& keys, const std::function<void()>& act) {
        QAction* action = menu.addAction(text);
        action->setShortcuts(keys);
        QObject::connect(action, &QAction::triggered, &editor, [&view, &toolbox, act] {
            if (view.moment() != nullptr) {
                act();
                emit toolbox.changed();
            }
        });
    };
    add(QObject::tr("Cu&t"), {Qt::CTRL | Qt::Key_X}, [&] {
        copy(editor, editor.editable_selection());
        remove(editor, QObject::tr("Cut"));
    });
    add(QObject::tr("&Copy"), {Qt::CTRL | Qt::Key_C}, [&] { copy(editor, editor.focus().nodes); });
    add(QObject::tr("&Paste"), {Qt::CTRL | Qt::Key_V}, [&] {
        paste(editor, toolbox, QObject::tr("Paste"), clipboard_text(),
              [&](const Box& box) { return towards_mouse(view, box); });
    });
    add(QObject::tr("Paste in p&lace"), {Qt::CTRL | Qt::SHIFT | Qt::Key_V},
        [&] { paste(editor, toolbox, QObject::tr("Paste"), clipboard_text(), [](const Box&) { return Vec2{}; }); });
    add(QObject::tr("D&uplicate"), {Qt::CTRL | Qt::Key_D}, [&] {
        if (!edit::outermost(editor.focus().nodes).empty()) {
            paste(editor, toolbox, QObject::tr("Duplicate"), edit::copy(*editor.scene(), editor.focus().nodes),
                  [&](const Box&) {
                      return Vec2{1, -1} * grid_step(view.camera());
                  });
        }
    });
    add(QObject::tr("&Delete"), {Qt::Key_Delete, Qt::Key_Backspace}, [&] {
        if (toolbox.tool() == nullptr || !toolbox.tool()->erase()) {
            remove(editor, QObject::tr("Delete"));
        }
    });
    menu.addSeparator();
    add(QObject::tr("Select &all"), {Qt::CTRL | Qt::Key_A}, [&] {
        toolbox.take("select");
        editor.select({editor.site().inside({{-Box::far, -Box::far}, {Box::far, Box::far}})});
    });
}

} // namespace ochlos::workbench
