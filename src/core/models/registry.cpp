// The one place that names the built-in models.
#include <deque>
#include <mutex>

#include "models/direction_table/table_model.hpp"
#include "models/grid/grid_model.hpp"
#include "models/particle/particle_model.hpp"
#include "scene/parameter_checks.hpp"
#include "simulation/common_settings.hpp"

namespace ochlos {
namespace {

class Registry {
public:
    Registry()
    {
        add(particle::model_info());
        add(grid::model_info());
        add(direction_table::model_info());
    }

    void add(ModelInfo info)
    {
        const std::scoped_lock lock(mutex_);
        if (info.name.empty() || !info.create || std::ranges::count(models_, info.name, &ModelInfo::name) > 0) {
            throw std::invalid_argument("a model needs a name of its own and a way to create it");
        }
        std::ranges::copy(declarations(common_fields()), std::back_inserter(info.parameters));
        if (info.find_preset("default") == nullptr) {
            info.presets.insert(info.presets.begin(), {"default", "The declared values."});
        }
        models_.push_back(std::move(info));
    }

    std::vector<const ModelInfo*> all()
    {
        const std::scoped_lock lock(mutex_);
        std::vector<const ModelInfo*> result;
        result.reserve(models_.size());
        for (const ModelInfo& model : models_) {
            result.push_back(&model);
        }
        return result;
    }

private:
    std::mutex mutex_;
    std::deque<ModelInfo> models_;
};

Registry& registry()
{
    static Registry instance;
    return instance;
}

} // namespace

std::vector<const ModelInfo*> models() { return registry().all(); }

void register_model(ModelInfo info) { registry().add(std::move(info)); }

const ModelInfo* find_model(std::string_view name)
{
    const std::vector<const ModelInfo*> known = models();
    const auto found = std::ranges::find(known, name, &ModelInfo::name);
    return found == known.end() ? nullptr : *found;
}

const ModelInfo& require_model(std::string_view name)
{
    const ModelInfo* model = find_model(name);
    if (model == nullptr) {
        throw InputError(unknown_model(name));
    }
    return *model;
}

} // namespace ochlos
