"""Writes sample.npz beside this script: sparse multipath channels, which Symbio's own models do not draw.

bin/python-env fixtures && .venv/bin/python data/channels/make_sample.py
"""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

REALIZATIONS, TX_ANTENNAS, RX_ANTENNAS, TAGS, PATHS = 64, 16, 8, 3, 6
DIRECT_GAIN_DB, FORWARD_GAIN_DB, BACKWARD_GAIN_DB = -100, -100, -22
BLOCKED_REALIZATION = 7


def multipath(rng: np.random.Generator, receivers: int, transmitters: int, gain_db: float) -> NDArray[np.complex128]:
    """Returns A in y = A x between two half-wavelength linear arrays, for each realization."""

    def steering(antennas: int) -> NDArray[np.complex128]:
        angles = rng.uniform(-np.pi / 2, np.pi / 2, (REALIZATIONS, 1, PATHS))
        return np.asarray(np.exp(-1j * np.pi * np.arange(antennas)[:, None] * np.sin(angles)))

    real, imaginary = rng.standard_normal((2, REALIZATIONS, 1, PATHS))
    gains = (real + 1j * imaginary) * np.sqrt(10 ** (gain_db / 10) / (2 * PATHS))
    return np.asarray((steering(receivers) * gains) @ steering(transmitters).mT)


def main() -> None:
    rng = np.random.default_rng(1)
    to_receiver = multipath(rng, RX_ANTENNAS, TX_ANTENNAS, DIRECT_GAIN_DB)
    to_tags = np.concatenate([multipath(rng, 1, TX_ANTENNAS, FORWARD_GAIN_DB) for _ in range(TAGS)], axis=1)
    from_tags = np.concatenate([multipath(rng, RX_ANTENNAS, 1, BACKWARD_GAIN_DB) for _ in range(TAGS)], axis=2)
    to_tags[BLOCKED_REALIZATION, 0] = 0
    np.savez(
        Path(__file__).with_name("sample.npz"),
        direct=to_receiver.conj().mT.astype(np.complex64),
        forward=to_tags.conj().mT.astype(np.complex64),
        backward=from_tags.astype(np.complex64),
    )


if __name__ == "__main__":
    main()
