"""Builds the C kernels. If they do not compile, bigroot installs with their gmpy2 twins alone."""

import sys
import sysconfig
from glob import glob

from setuptools import Extension, setup

# Buffers joined the stable ABI in 3.11, and free-threaded builds have no stable ABI.
stable = sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED")

setup(
    ext_modules=[
        Extension(
            "bigroot._kernels._native",
            sources=sorted(glob("bigroot/_kernels/**/*.c", recursive=True)),
            depends=sorted(glob("bigroot/_kernels/**/*.h", recursive=True)),
            define_macros=[("Py_LIMITED_API", "0x030B0000")] if stable else [],
            extra_compile_args=["-O2", "-g0", "-fno-tree-vectorize", "-fvisibility=hidden"],
            py_limited_api=stable,
            optional=True,
        )
    ],
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if stable else {},
)
