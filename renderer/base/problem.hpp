#pragma once

#include <exception>
#include <string>
#include <vector>

namespace shadelab {

/// One mistake in a user's document, at an RFC 6901 pointer.
struct Fault {
    std::string pointer;
    std::string detail;
};

/// An error that is fit to show: an HTTP status, a stable code, and words for people.
/// A status below 500 blames the input, and any other the machine or the program.
class Problem : public std::exception {
public:
    Problem(int status, std::string code, std::string detail, std::vector<Fault> errors = {});

    [[nodiscard]] const char* what() const noexcept override { return detail.c_str(); }

    /// The same problem, placed at `pointer` unless it already has a place.
    [[nodiscard]] Problem at(const std::string& pointer) const;

    int status;
    std::string code;
    std::string detail;
    std::vector<Fault> errors;
};

/// Runs `work`, and places any `Problem` that it throws at `pointer`.
template <class Work>
auto blaming(const std::string& pointer, const Work& work) {
    try {
        return work();
    } catch (const Problem& problem) {
        throw problem.at(pointer);
    }
}

/// A file that is not what its format demands. `place` is the file's name, perhaps with a line.
Problem damagedFile(const std::string& place, const std::string& detail);

/// Collects the mistakes in a document, so that they all come back together.
class Faults {
public:
    /// Adds a mistake, unless the value at `pointer`, or a part of it, was already refused: one cause, one message.
    void add(const std::string& pointer, std::string detail);

    /// Adds a mistake whatever else is known of that place.
    void addAlways(const std::string& pointer, std::string detail);

    /// Throws a 422 with the code "invalid-<subject>" if there is any mistake.
    void throwIfAny(const std::string& subject) const;

    /// What `throwIfAny` throws. There must be a mistake.
    [[nodiscard]] Problem problem(const std::string& subject) const;

    [[nodiscard]] bool full() const;
    [[nodiscard]] const std::vector<Fault>& all() const { return faults_; }

private:
    std::vector<Fault> faults_;
};

/// What a job wants its user to know, although it succeeded.
class Warnings {
public:
    void add(std::string warning);
    [[nodiscard]] const std::vector<std::string>& all() const { return warnings_; }

private:
    std::vector<std::string> warnings_;
};

}  // namespace shadelab
