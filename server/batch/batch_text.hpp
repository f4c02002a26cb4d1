#pragma once

#include <unordered_set>

#include "server/batch/envelope.hpp"
#include "server/batch/json_spans.hpp"
#include "server/store/store.hpp"

namespace shadelab {

/// A batch as it was sent: `{"items": [..]}`, a bare list of items, or JSON Lines. It is checked only so far as to tell
/// its items apart, so that a bad item fails alone, when its turn comes.
class BatchText {
public:
    /// `bytes` must outlive it. Throws if they are no batch, or if there are more items than `mostItems`.
    BatchText(std::string_view bytes, int64_t mostItems, const Limits& limits);
    BatchText(const BatchText&) = delete;
    BatchText& operator=(const BatchText&) = delete;

    [[nodiscard]] int64_t total() const { return total_; }
    [[nodiscard]] const FileTable& files() const { return files_; }

    /// The items in turn.
    NewItem next();

private:
    void findItems(const Limits& limits);
    std::optional<std::string_view> nextText();
    std::string uniqueStem(const std::string& name);

    std::string decoded_;
    std::string_view lines_;
    std::optional<JsonSpans> list_;  ///< If there is one, in place of the lines.
    FileTable files_;
    int64_t total_ = 0;
    int64_t given_ = 0;
    std::unordered_set<size_t> stems_;
};

}  // namespace shadelab
