#include <array>
#include <charconv>

#include <fmt/compile.h>
#include <fmt/format.h>

#include "ochlos/installation.hpp"
#include "recording/writers.hpp"
#include "scene/files.hpp"

namespace ochlos {
namespace {

/// Four decimals, by way of an integer: several times faster than formatting a double.
void append_fixed(fmt::memory_buffer& text, char separator, double value)
{
    const std::int64_t units = std::llround(std::abs(value) * 10'000);
    std::array<char, 32> letters{separator, '-'};
    char* at = std::to_chars(&letters[value < 0 && units > 0 ? 2 : 1], &letters[24], units / 10'000).ptr;
    // The leading 1 keeps the zeros, and gives way to the point.
    std::to_chars(at, at + 5, static_cast<std::uint32_t>(10'000 + units % 10'000));
    *at = '.';
    text.append(letters.data(), at + 5);
}

class TextWriter : public TrajectoryWriter {
public:
    TextWriter(const std::filesystem::path& path, const std::string& header) : file_(path) { file_.write(header); }

    void write(std::int64_t number, const Frame& frame) override
    {
        constexpr std::size_t block = 1 << 16;
        for (const Walker& walker : frame.walkers) {
            append_row(text_, number, frame.time, walker);
            if (text_.size() > block) {
                flush();
            }
        }
    }

    void finish(const Simulation& /*simulation*/) override
    {
        flush();
        file_.commit();
    }

private:
    virtual void append_row(fmt::memory_buffer& text, std::int64_t number, double time, const Walker& walker) const = 0;

    void flush()
    {
        file_.write({text_.data(), text_.size()});
        text_.clear();
    }

    PendingFile file_;
    fmt::memory_buffer text_;
};

/// The header holds nothing of the user's: PedPy takes the unit and the frame rate from any line that mentions one.
class JulichWriter final : public TextWriter {
public:
    JulichWriter(const std::filesystem::path& path, double fps)
        : TextWriter(path,
                     fmt::format("# simulated by Ochlos {}\n# framerate: {}\n# id frame x/m y/m z/m\n", version(), fps))
    {
    }

private:
    void append_row(fmt::memory_buffer& text, std::int64_t number, double /*time*/, const Walker& walker) const override
    {
        fmt::format_to(fmt::appender(text), FMT_COMPILE("{} {}"), walker.id, number);
        append_fixed(text, ' ', walker.position.x);
        append_fixed(text, ' ', walker.position.y);
        text.append(std::string_view(" 0\n"));
    }
};

class CsvWriter final : public TextWriter {
public:
    explicit CsvWriter(const std::filesystem::path& path) : TextWriter(path, "id,frame,time,x,y,vx,vy,injector\n") {}

private:
    void append_row(fmt::memory_buffer& text, std::int64_t number, double time, const Walker& walker) const override
    {
        fmt::format_to(fmt::appender(text), FMT_COMPILE("{},{}"), walker.id, number);
        const Vec2 velocity = widen(walker.velocity);
        for (const double value : {time, walker.position.x, walker.position.y, velocity.x, velocity.y}) {
            append_fixed(text, ',', value);
        }
        fmt::format_to(fmt::appender(text), FMT_COMPILE(",{}\n"), walker.injector);
    }
};

} // namespace

std::unique_ptr<TrajectoryWriter> open_julich_text(const std::filesystem::path& path, double fps)
{
    return std::make_unique<JulichWriter>(path, fps);
}

std::unique_ptr<TrajectoryWriter> open_csv(const std::filesystem::path& path, double /*fps*/)
{
    return std::make_unique<CsvWriter>(path);
}

} // namespace ochlos
