// Finds where the parts of a JSON text lie, without building them. A batch thereby costs no more memory than its
// text, and each scene reaches its worker as it was written. The text must have passed `checkJson`.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

/// `text` from its first character that is neither blank, nor a byte-order mark, nor in a comment.
std::string_view skipBlanks(std::string_view text);

/// Steps through the items of the list, or the members of the object, that a text begins with.
class JsonSpans {
public:
    explicit JsonSpans(std::string_view container);

    /// The text of the next value, or nothing at the end.
    std::optional<std::string_view> next();

    /// The name of the member that `next` gave last.
    [[nodiscard]] const std::string& key() const { return key_; }

private:
    std::string_view rest_;
    bool isObject_;
    std::string key_;
};

/// The text of the first member of that name, if `object` is one and has it.
std::optional<std::string_view> jsonMember(std::string_view object, std::string_view key);

/// What a JSON string, with its quotes, stands for.
std::string jsonText(std::string_view quoted);

}  // namespace shadelab
