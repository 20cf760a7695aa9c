#include "engine/core/memory.h"

#include "engine/core/error.h"
#include "engine/core/index.h"
#include "engine/core/job.h"
#include "engine/core/strings.h"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>
#include <string_view>

namespace moatwork {
namespace {

constexpr double kKibibyte = 1024;

/// The number after a key in one of the kernel's files, or its first for no key. Empty if there is none.
std::optional<double> numberIn(const std::string& path, std::string_view key = {}) {
    std::ifstream file(path);
    std::string word;
    while (!key.empty() && file >> word && word != key) {
    }
    return file >> word ? parseNumber(word) : std::nullopt;
}

std::string sizeText(double bytes) {
    return bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6) : formatNumber(std::round(bytes / 1e8) / 10) + " GB";
}

} // namespace

double roomInControlGroups(const std::string& memberships, const std::string& root) {
    double room = kInfinity;
    std::ifstream file(memberships);
    for (std::string line; std::getline(file, line);) {
        const bool isUnified = line.starts_with("0::");
        if (!isUnified && line.find(":memory:") == std::string::npos) {
            continue;
        }
        std::string group = line.substr(line.find(':', line.find(':') + 1) + 1) + "/";
        for (std::size_t end = group.rfind('/'); end != std::string::npos; end = group.rfind('/')) {
            group.resize(end);
            const std::string files = fmt::format("{}{}{}/memory.", root, isUnified ? "" : "/memory", group);
            if (const auto limit = numberIn(files + (isUnified ? "max" : "limit_in_bytes"))) {
                room = std::min(room, *limit - numberIn(files + "stat", isUnified ? "anon" : "total_rss").value_or(0));
            }
        }
    }
    return room;
}

double availableMemory() {
    double bytes = kKibibyte * numberIn("/proc/meminfo", "MemAvailable:").value_or(kInfinity);
    bytes = std::min(bytes, roomInControlGroups("/proc/self/cgroup", "/sys/fs/cgroup"));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) -
                                    kKibibyte * numberIn("/proc/self/status", "VmSize:").value_or(0));
    }
    return std::max(bytes, 0.0);
}

void requireMemoryLeft() {
    constexpr double kSecondsBetweenLooks = 0.05;
    constexpr double kMargin = 2.5e8; // more than work takes between two looks
    thread_local double lookedAt = secondsNow();
    if (secondsNow() - lookedAt < kSecondsBetweenLooks) {
        return;
    }
    lookedAt = secondsNow();
    const double held = kKibibyte * numberIn("/proc/self/status", "VmRSS:").value_or(0);
    if (const double left = availableMemory(); left < std::min(kMargin, held / 8)) {
        throw Error(Failure::NotApplicable,
                    fmt::format("there is not enough memory: the work has grown to {}, and only {} are left",
                                sizeText(held), sizeText(left)));
    }
}

void requireMemory(double bytes, const std::string& what) {
    constexpr double kNotWorthAsking = 2e7;
    if (const double available = bytes < kNotWorthAsking ? kInfinity : availableMemory(); bytes > available) {
        throw Error(Failure::NotApplicable,
                    fmt::format("there is not enough memory: {} would need about {}, and {} are free", what,
                                sizeText(bytes), sizeText(available)));
    }
}

} // namespace moatwork
