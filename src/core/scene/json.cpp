#include "scene/json.hpp"

#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "ochlos/limits.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

/// Lets the tree builder see how far the parser has read.
struct WatchedIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    const char** furthest;

    reference operator*() const { return *at; }
    WatchedIterator& operator++()
    {
        *furthest = ++at;
        return *this;
    }
    bool operator==(const WatchedIterator& other) const { return at == other.at; }
};

/// Before any tree is built, since a value there takes a hundred times the memory of its text.
void refuse_too_many_values(std::string_view text, const std::string& file)
{
    constexpr std::size_t most = 50'000'000;
    std::size_t values = 0;
    bool quoted = false;
    for (std::size_t at = 0; text.size() > most && at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
        quoted = quoted != (text[at] == '"');
        values += !quoted && (text[at] == ',' || text[at] == '[') ? 1U : 0U;
    }
    if (values > most) {
        throw InputError(fmt::format("the file has more than the limit of {} values; simplify its shapes", most), file);
    }
}

class TreeBuilder : public nlohmann::json_sax<nlohmann::json> {
public:
    TreeBuilder(std::string_view text, std::string file) : text_(text), file_(std::move(file)), furthest_(text.data())
    {
    }

    Json build()
    {
        refuse_too_many_values(text_, file_);
        nlohmann::json::sax_parse(WatchedIterator{std::to_address(text_.begin()), &furthest_},
                                  WatchedIterator{text_.data() + text_.size(), &furthest_}, this);
        return std::move(root_);
    }

    bool null() override { return put({}); }
    bool boolean(bool value) override { return put(Json::boolean(value)); }
    bool number_integer(std::int64_t value) override { return put(Json::of(static_cast<double>(value))); }
    bool number_unsigned(std::uint64_t value) override
    {
        return put({.kind = Json::Kind::number, .number = static_cast<double>(value), .whole = value});
    }
    bool number_float(double value, const std::string& /*digits*/) override { return put(Json::of(value)); }
    bool string(std::string& value) override { return put(Json::of(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::list()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(std::string& name) override
    {
        key_position_ = token_position();
        key_ = name;
        if (!open_.back().keys.insert(name).second) {
            throw InputError(fmt::format("the key {} is given twice; keep one", in_quotes(name)), file_, key_position_);
        }
        return true;
    }

    bool parse_error(std::size_t read, const std::string& /*token*/, const nlohmann::detail::exception& error) override
    {
        const std::size_t at = std::min(read == 0 ? 0 : read - 1, text_.size());
        throw InputError("broken JSON: " + explain(error.what(), at), file_, position_of(at));
    }

private:
    struct Open {
        Json* value;
        std::set<std::string> keys = {};
    };

    [[nodiscard]] std::string explain(std::string cause, std::size_t at) const
    {
        if (cause.find("UTF-8") != std::string::npos) {
            return "the text is not Unicode, and its code page cannot be known; save the file as UTF-8";
        }
        if (at >= text_.size()) {
            return open_.empty() ? "the file ends before any scene; it is empty or cut off"
                                 : fmt::format("the file ends inside the bracket opened on line {}; it may be cut off",
                                               open_.back().value->position.line);
        }
        const std::size_t before = at == 0 ? std::string_view::npos : text_.find_last_not_of(" \t\r\n", at - 1);
        if ((text_[at] == '}' || text_[at] == ']') && before != std::string_view::npos && text_[before] == ',') {
            return "there is a comma before this closing bracket; remove it";
        }
        if (text_[at] == '/' || text_[at] == '#') {
            return "JSON has no comments; put remarks in a \"description\" key";
        }
        if (text_[at] == '\'' || text_.substr(at).starts_with("\xE2\x80")) {
            return "text must be in straight double quotes (\")";
        }
        if (cause.find("invalid literal") != std::string::npos) {
            const std::size_t start = std::min(text_.find_first_not_of(" \t\r\n,:", token_end_), at);
            const std::string_view word = text_.substr(start, text_.find_first_of(" \t\r\n,:]}", start + 1) - start);
            return in_quotes(word) + " is not a number, true or false; put text in double quotes, or remove it";
        }
        const std::size_t dash = cause.find(" - ");
        cause.erase(0, dash == std::string::npos ? cause.find("] ") + 2 : dash + 3);
        cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
        const bool number_astray = cause.starts_with("unexpected number");
        return cause + (number_astray ? " (decimals take a point, and values a comma between them)" : "");
    }

    /// Columns count characters. Offsets come in rising order, so the text is walked once.
    TextPosition position_of(std::size_t offset)
    {
        for (; counted_ < offset; ++counted_) {
            const char letter = text_[counted_];
            if (letter == '\n' || (letter == '\r' && !text_.substr(counted_).starts_with("\r\n"))) {
                position_ = {position_.line + 1, 1};
            } else if ((static_cast<unsigned char>(letter) & 0xC0U) != 0x80U) {
                ++position_.column;
            }
        }
        return position_;
    }

    /// The parser reports a token once it has read it, so the token began where the one before it ended.
    TextPosition token_position()
    {
        const std::size_t start = std::min(text_.find_first_not_of(" \t\r\n,:", token_end_), text_.size());
        token_end_ = static_cast<std::size_t>(furthest_ - text_.data());
        return position_of(start);
    }

    bool put(Json value)
    {
        value.position = token_position();
        if (open_.empty()) {
            root_ = std::move(value);
            return true;
        }
        if (open_.back().value->kind == Json::Kind::object) {
            value.key = key_;
            value.key_position = key_position_;
        }
        open_.back().value->items.push_back(std::move(value));
        return true;
    }

    bool open(Json value)
    {
        put(std::move(value));
        open_.push_back({open_.empty() ? &root_ : &open_.back().value->items.back()});
        if (open_.size() > limits::json_depth) {
            throw InputError(fmt::format("brackets are nested deeper than the limit of {}", limits::json_depth), file_,
                             open_.back().value->position);
        }
        return true;
    }

    bool close()
    {
        token_position();
        open_.pop_back();
        return true;
    }

    std::string_view text_;
    std::string file_;
    const char* furthest_;
    std::size_t token_end_ = 0;
    std::size_t counted_ = 0;
    TextPosition position_{1, 1};
    std::string key_;
    TextPosition key_position_;
    std::vector<Open> open_;
    Json root_;
};

std::string escaped(const std::string& text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

bool holds_objects(const Json& value)
{
    return std::any_of(value.items.begin(), value.items.end(),
                       [](const Json& item) { return item.kind == Json::Kind::object; });
}

std::string format_indented(const Json& value, std::size_t indent)
{
    constexpr std::size_t line_width = 110;
    switch (value.kind) {
    case Json::Kind::null: return "null";
    case Json::Kind::boolean: return value.number != 0 ? "true" : "false";
    case Json::Kind::number: return value.whole ? std::to_string(*value.whole) : fmt::format("{}", value.number);
    case Json::Kind::text: return escaped(value.text);
    case Json::Kind::list:
    case Json::Kind::object: break;
    }
    const bool object = value.kind == Json::Kind::object;
    std::vector<std::string> items;
    items.reserve(value.items.size());
    for (const Json& item : value.items) {
        items.push_back((object ? escaped(item.key) + ": " : "") + format_indented(item, indent + 2));
    }
    std::string body = fmt::format("{}", fmt::join(items, ", "));
    const bool fits = indent + body.size() <= line_width && body.find('\n') == std::string::npos;
    if (object ? !fits || indent == 0 : holds_objects(value)) {
        const std::string margin(indent + 2, ' ');
        body = fmt::format("\n{}{}\n{}", margin, fmt::join(items, ",\n" + margin), std::string(indent, ' '));
    }
    return object ? "{" + body + "}" : "[" + body + "]";
}

} // namespace

const Json* Json::find(std::string_view name) const
{
    const auto found = std::find_if(items.begin(), items.end(), [&](const Json& item) { return item.key == name; });
    return found == items.end() ? nullptr : &*found;
}

Json parse_json(std::string_view utf8, const std::string& file) { return TreeBuilder(utf8, file).build(); }

std::string format_json(const Json& value) { return format_indented(value, 0) + "\n"; }

} // namespace ochlos
