#pragma once

#include <string>

namespace moatwork {

/// In bytes: the least of what the system has free, and what its limits leave to this process.
double availableMemory();

/// What the limits of a process's control groups and of those above them leave; infinite if there are none.
/// `memberships` is a file such as /proc/self/cgroup, and `root` the folder of the groups.
double roomInControlGroups(const std::string& memberships, const std::string& root);

/// For work whose size cannot be foreseen. Throws NotApplicable if this process is large and has nearly used up the
/// memory, since the system would end it without a word. It really looks only now and then.
void requireMemoryLeft();

/// Throws NotApplicable, with both sizes, if `what` would not fit.
void requireMemory(double bytes, const std::string& what);

} // namespace moatwork
