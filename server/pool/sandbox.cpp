#include "server/pool/sandbox.hpp"

#include <fcntl.h>
#include <link.h>
#include <linux/landlock.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#include <array>
#include <memory>

#include "renderer/base/text.hpp"
#include "server/system/descriptor.hpp"

namespace shadelab {
namespace {

/// A ruleset that handles every right and grants only those. It holds for this thread, which is the one that reads
/// users' bytes, and stands behind seccomp should that ever let an open through.
bool enterLandlock(const std::vector<std::string>& readableFolders) {
    const long abi = syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
    if (abi < 1) return false;
    // Rights of files and of TCP, as later kernels have them. An earlier one accepts the zero.
    const std::array<uint64_t, 2> handled = {(uint64_t{1} << (abi >= 3 ? 15 : 12 + abi)) - 1, abi >= 4 ? 3U : 0U};
    const Descriptor ruleset(static_cast<int>(syscall(SYS_landlock_create_ruleset, handled.data(), sizeof handled, 0)));
    for (const std::string& name : readableFolders) {
        const Descriptor folder(open(name.c_str(), O_PATH | O_CLOEXEC));
        const landlock_path_beneath_attr rule{LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR, *folder};
        if (folder) syscall(SYS_landlock_add_rule, *ruleset, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    }
    return ruleset && syscall(SYS_landlock_restrict_self, *ruleset, 0) == 0;
}

bool enterSeccomp(const Allowances& allowances) {
    const std::unique_ptr<void, void (*)(void*)> filter(seccomp_init(SCMP_ACT_ERRNO(EPERM)), seccomp_release);
    if (!filter) return false;
    const auto rule = [&](const char* call, std::vector<scmp_arg_cmp> conditions = {},
                          uint32_t action = SCMP_ACT_ALLOW) {
        seccomp_rule_add_array(filter.get(), action, seccomp_syscall_resolve_name(call), conditions.size(),
                               conditions.data());
    };
    for (const char* call : {"read",
                             "write",
                             "writev",
                             "recvfrom",
                             "sendto",
                             "poll",
                             "ppoll",
                             "close",
                             "brk",
                             "mmap",
                             "munmap",
                             "mremap",
                             "mprotect",
                             "madvise",
                             "futex",
                             "sched_yield",
                             "sched_getaffinity",
                             "nanosleep",
                             "clock_nanosleep",
                             "clock_gettime",
                             "gettimeofday",
                             "getrandom",
                             "getpid",
                             "gettid",
                             "rt_sigaction",
                             "rt_sigprocmask",
                             "rt_sigreturn",
                             "sigaltstack",
                             "restart_syscall",
                             "set_robust_list",
                             "rseq",
                             "exit",
                             "exit_group"}) {
        rule(call);
    }
#ifdef SHADELAB_SANITIZED
    // Sanitizers find out whether memory can be read by writing it to a pipe.
    for (const char* call : {"pipe", "pipe2", "fcntl"}) rule(call);
#endif
    if (allowances.ioctl) rule("ioctl");
    if (!allowances.readableFolders.empty()) {
        rule("openat", {{2, SCMP_CMP_MASKED_EQ, O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY}});
        // GLib gives up if it cannot make a thread like the one that asks for it.
        for (const char* call :
             {"newfstatat", "fstat", "lseek", "pread64", "fcntl", "access", "sched_getattr", "sched_setattr"})
            rule(call);
    }
    rule("tgkill", {{0, SCMP_CMP_EQ, static_cast<scmp_datum_t>(getpid()), 0}});
    // Threads, but no processes. A filter cannot see the flags of clone3, and glibc falls back from this answer.
    rule("clone", {{0, SCMP_CMP_MASKED_EQ, CLONE_THREAD, CLONE_THREAD}});
    rule("clone3", {}, SCMP_ACT_ERRNO(ENOSYS));
    seccomp_attr_set(filter.get(), SCMP_FLTATR_CTL_TSYNC, 1);
    return seccomp_load(filter.get()) == 0;
}

}  // namespace

std::string enterSandbox(const Allowances& allowances) {
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    std::vector<std::string> means;
    if (enterLandlock(allowances.readableFolders)) means.emplace_back("Landlock");
    if (enterSeccomp(allowances)) means.emplace_back("seccomp");
    return join(means, " and ");
}

Result inspectProcess() {
    const auto verdict = [](bool blocked) { return blocked ? "blocked" : "ALLOWED"; };
    Result result;
    result.extras["file"] = verdict(!Descriptor(open("/dev/null", O_RDONLY | O_CLOEXEC)));
    result.extras["socket"] = verdict(!Descriptor(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)));
    // There is no such program, so the call returns either way, and its error tells whether the kernel looked.
    std::array<char*, 1> nothing{};
    execve("/nonexistent", nothing.data(), nothing.data());
    result.extras["program"] = verdict(errno == EPERM);

    std::vector<std::string> libraries;
    dl_iterate_phdr(
        [](dl_phdr_info* info, size_t, void* list) {
            if (info->dlpi_name[0] == '/') static_cast<std::vector<std::string>*>(list)->emplace_back(info->dlpi_name);
            return 0;
        },
        &libraries);
    result.extras["libraries"] = join(libraries, "\n");
    return result;
}

}  // namespace shadelab
