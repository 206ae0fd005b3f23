"""The size of each stage, by the size of p."""

from typing import NamedTuple


class Parameters(NamedTuple):
    bits: int  # of the largest p that the row serves
    bound: int  # of the factor base
    large_bound: int  # of one more prime in a relation
    half_width: int  # of a line of the sieve
    seconds: float  # for the first logarithm, in C on one core
    memory: int  # in bytes, at the peak

    def enlarged(self) -> "Parameters":
        """For the rare prime that yields too few relations."""
        return self._replace(
            bound=self.bound * 3 // 2,
            large_bound=self.large_bound * 3 // 2,
            half_width=2 * self.half_width,
        )


# Set from a grid of bounds and widths on safe primes at 40, 52, 64, 80, 96, 112 and 128 bits, and
# from single runs at 144 and 160. The rows between are interpolated.
TABLE = (
    Parameters(44, 400, 1_600, 2**8, 0.045, 2**20),
    Parameters(56, 700, 2_800, 2**10, 0.065, 2**20),
    Parameters(64, 1_300, 5_200, 2**10, 0.12, 2**21),
    Parameters(72, 2_000, 8_000, 2**11, 0.2, 2**21),
    Parameters(80, 3_000, 12_000, 2**11, 0.3, 2**22),
    Parameters(88, 5_000, 20_000, 2**12, 0.5, 2**23),
    Parameters(96, 8_000, 40_000, 2**12, 0.8, 2**23),
    Parameters(104, 11_000, 100_000, 2**13, 1.3, 2**24),
    Parameters(112, 16_000, 250_000, 2**13, 2.2, 2**25),
    Parameters(120, 24_000, 380_000, 2**14, 4, 2**25),
    Parameters(128, 38_000, 600_000, 2**14, 7.5, 5 * 2**23),
    Parameters(136, 60_000, 1_500_000, 2**15, 18, 2**26),
    Parameters(144, 100_000, 3_500_000, 2**16, 45, 2**27),
    Parameters(152, 150_000, 6_000_000, 2**16, 85, 2**28),
    Parameters(160, 230_000, 10_000_000, 2**17, 150, 2**28),
)
MAX_INDEX_BITS = TABLE[-1].bits
TWIN_SLOWDOWN = 20  # of the gmpy2 twins against C, at the larger sizes


def parameters_for(bits: int) -> Parameters | None:
    return next((row for row in TABLE if bits <= row.bits), None)
