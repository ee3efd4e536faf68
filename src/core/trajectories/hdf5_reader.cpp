// The layout of the Jülich archive, and JuPedSim's variant of it.
#include <mutex>

#include <hdf5.h>

#include "ochlos/limits.hpp"
#include "trajectories/readers.hpp"

namespace ochlos {
namespace {

class Handle {
public:
    Handle(hid_t id, const char* failure) : id_(id >= 0 ? id : throw std::invalid_argument(failure)) {}
    ~Handle() { H5Idec_ref(id_); }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    Handle(Handle&&) = delete;
    Handle& operator=(Handle&&) = delete;

    hid_t operator*() const { return id_; }

private:
    hid_t id_;
};

constexpr const char* damaged = "it is damaged";

/// Calls `read` with the attribute and its type, if there is one with a single value.
template <class Read> void with_attribute(const Handle& object, const char* name, Read read)
{
    if (H5Aexists(*object, name) > 0) {
        const Handle attribute(H5Aopen(*object, name, H5P_DEFAULT), damaged);
        if (H5Sget_simple_extent_npoints(*Handle(H5Aget_space(*attribute), damaged)) == 1) {
            read(*attribute, *Handle(H5Aget_type(*attribute), damaged));
        }
    }
}

std::optional<double> number_attribute(const Handle& object, const char* name)
{
    std::optional<double> result;
    with_attribute(object, name, [&](hid_t attribute, hid_t /*type*/) {
        double value = 0;
        result = H5Aread(attribute, H5T_NATIVE_DOUBLE, &value) >= 0 ? std::optional(value) : std::nullopt;
    });
    return result;
}

std::string text_attribute(const Handle& object, const char* name)
{
    std::string text;
    with_attribute(object, name, [&](hid_t attribute, hid_t type) {
        char* letters = nullptr;
        if (H5Tis_variable_str(type) > 0) {
            text = H5Aread(attribute, type, static_cast<void*>(&letters)) >= 0 && letters != nullptr ? letters : "";
            H5free_memory(letters);
        } else if (H5Tget_class(type) == H5T_STRING && H5Tget_size(type) < limits::file_bytes) {
            text.resize(H5Tget_size(type));
            text.resize(H5Aread(attribute, type, text.data()) >= 0 ? std::min(text.find('\0'), text.size()) : 0);
        }
    });
    return text;
}

/// A link or an outside store would make us read other files than the one that was named.
hid_t open_own_dataset(const Handle& file, const char* name)
{
    H5L_info_t link{};
    return H5Lget_info(*file, name, &link, H5P_DEFAULT) >= 0 && link.type == H5L_TYPE_HARD
               ? H5Dopen2(*file, name, H5P_DEFAULT)
               : -1;
}

void read_records(const Handle& dataset, RawTrajectories& raw, const std::string& file)
{
    struct Record {
        std::int64_t id;
        double frame;
        double x;
        double y;
    };
    const Handle storage(H5Dget_create_plist(*dataset), damaged);
    if (H5Pget_external_count(*storage) != 0 || H5Pget_layout(*storage) == H5D_VIRTUAL) {
        throw std::invalid_argument("its rows are stored in another file");
    }
    const Handle stored(H5Dget_type(*dataset), damaged);
    const Handle wanted(H5Tcreate(H5T_COMPOUND, sizeof(Record)), damaged);
    const auto field = [&](const char* name, std::size_t offset, hid_t type) {
        if (H5Tget_member_index(*stored, name) < 0) {
            throw std::invalid_argument(std::string("/trajectory has no field ") + name);
        }
        H5Tinsert(*wanted, name, offset, type);
    };
    field("id", offsetof(Record, id), H5T_NATIVE_INT64);
    field("frame", offsetof(Record, frame), H5T_NATIVE_DOUBLE);
    field("x", offsetof(Record, x), H5T_NATIVE_DOUBLE);
    field("y", offsetof(Record, y), H5T_NATIVE_DOUBLE);
    const auto count = static_cast<std::size_t>(H5Sget_simple_extent_npoints(*Handle(H5Dget_space(*dataset), damaged)));
    raw.expect(count, file);
    std::vector<Record> records(count);
    if (count > 0 && H5Dread(*dataset, *wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT, records.data()) < 0) {
        throw std::invalid_argument("its rows are damaged, or compressed by something other than gzip");
    }
    for (const Record& record : records) {
        raw.add({record.id, record.frame, {record.x, record.y}}, file);
    }
}

} // namespace

RawTrajectories read_hdf5_rows(const std::filesystem::path& path)
{
    static std::mutex library; // not every build of it is safe for threads
    const std::scoped_lock lock(library);
    H5dont_atexit(); // after a damaged file its own clean-up would complain at length
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    RawTrajectories raw{.format = "Jülich HDF5", .stated = {.unit = 1}};
    try {
        const Handle file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT), "it is no HDF5 file, or is cut short");
        const Handle dataset(open_own_dataset(file, "trajectory"), "it has no dataset /trajectory");
        read_records(dataset, raw, path.string());
        raw.stated.fps = number_attribute(dataset, "fps");
        raw.stated.fps = raw.stated.fps ? raw.stated.fps : number_attribute(file, "fps");
        if (const std::string outline = text_attribute(file, "wkt_geometry"); !outline.empty()) {
            raw.set_walkable({outline});
        }
    } catch (const std::invalid_argument& error) {
        throw InputError(std::string("cannot read trajectories from this file: ") + error.what() +
                             "; expected HDF5 as the Jülich archive or JuPedSim writes it",
                         path.string());
    }
    return raw;
}

} // namespace ochlos
