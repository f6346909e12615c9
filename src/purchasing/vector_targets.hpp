#pragma once

// Include before Highway. Each target compiles the kernels once more, and these add nothing to their
// neighbours.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
