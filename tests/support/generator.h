#pragma once

#include "tests/support/random.h"

namespace phaselab::test {

/// A system of a kind that courses use, in 1 to 4 variables and with values over many powers of ten, with a start, a
/// scheme and a sweep. The same number gives the same scene. It has no home window yet.
Scene generatedScene(unsigned number);

} // namespace phaselab::test
