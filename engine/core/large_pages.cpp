#include "engine/core/large_pages.h"

#include <memory>
#include <sys/mman.h>

namespace moatwork {

void preferLargePages(void* start, std::size_t bytes) {

    if (std::align(kLargePageBytes, kLargePageBytes, start, bytes) != nullptr) {
        madvise(start, bytes - bytes % kLargePageBytes, MADV_HUGEPAGE);
    }
}

} // namespace moatwork
