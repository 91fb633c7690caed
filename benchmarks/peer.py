"""Prints the speed of kuanhsieh/sparc_public's decoder on the work of pa-1.4, as JSON. Its checkout is the argument."""

import json
import sys
import time

import numpy

FRAMES = 5
NOISE_VARIANCE = 1.0


def decoding_seconds(peer, number: int) -> tuple[float, int]:
    """One frame's processor time in the decoder alone, and its bits."""
    design = {"L": 1024, "M": 512, "R": 1.4, "P": 15.0, "power_allocated": True, "B": 32, "R_PA_ratio": 1.0}
    seed = [number, 1]
    bits, message, codeword, multiply, correlate = peer.sparc_encode(design, NOISE_VARIANCE, seed)
    received = numpy.random.default_rng(number).normal(codeword)
    began = time.process_time()
    peer.sparc_decode(received, design, {"t_max": 100}, NOISE_VARIANCE, seed, message, multiply, correlate)
    return time.process_time() - began, len(bits)


def main() -> None:
    # It was written for a NumPy that still had these aliases.
    for builtin in (object, float, int):
        setattr(numpy, builtin.__name__, builtin)
    sys.path.insert(0, sys.argv[1])
    peer = __import__("sparc")
    seconds, bits = map(sum, zip(*(decoding_seconds(peer, number) for number in range(FRAMES))))
    print(json.dumps({"per_second": bits / seconds}))


if __name__ == "__main__":
    main()
