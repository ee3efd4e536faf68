#include "support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace ochlos::test {
namespace fs = std::filesystem;

fs::path project_file(const std::string& relative) { return fs::path(OCHLOS_SOURCE_DIR) / relative; }

std::string contents(const fs::path& path)
{
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

std::vector<std::string> lines_of(const fs::path& path)
{
    std::vector<std::string> lines;
    std::ifstream stream(path);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

Folder::Folder()
{
    std::string name = fs::temp_directory_path() / "ochlos-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
        throw std::runtime_error("cannot make a temporary folder");
    }
    path_ = name;
}

Folder::~Folder()
{
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path Folder::write(const std::string& name, const std::string& bytes) const
{
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

std::vector<std::string> Folder::names() const
{
    std::vector<std::string> result;
    for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
        result.push_back(entry.path().filename());
    }
    std::ranges::sort(result);
    return result;
}

} // namespace ochlos::test
