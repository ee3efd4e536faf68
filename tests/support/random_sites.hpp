// Sites and tunings that nobody chose, to find what breaks.
#pragma once

#include "support/audit.hpp"

namespace ochlos::test {

/// A concave ground, turned and at map coordinates, cut by thin walls with doors from 0.55 m, and strewn with concave
/// blocks. Up to four crowds of their own speeds and groups cross it, some by way of a stop. Every route can be walked.
Scene rough_site(std::uint64_t seed, const std::string& model);

/// Runs such a site with every parameter drawn from its range, ends included, and with more changes as it goes.
Audit audit_while_tuned(std::uint64_t seed, const std::string& model);

} // namespace ochlos::test
