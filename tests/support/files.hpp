#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ochlos::test {

/// A path from the project's root.
std::filesystem::path project_file(const std::string& relative);
std::string contents(const std::filesystem::path& path);
std::vector<std::string> lines_of(const std::filesystem::path& path);

/// A new folder that goes with the object.
class Folder {
public:
    Folder();
    ~Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    Folder(Folder&&) = delete;
    Folder& operator=(Folder&&) = delete;

    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    [[nodiscard]] std::filesystem::path write(const std::string& name, const std::string& bytes) const;
    /// Sorted, hidden ones too.
    [[nodiscard]] std::vector<std::string> names() const;

private:
    std::filesystem::path path_;
};

} // namespace ochlos::test
