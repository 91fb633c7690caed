#!/usr/bin/python3
"""Passes IQ samples from one UDP port to another through GNU Radio's channel model.

    sparc demodulate --listen 2001 --udp-header sequence --out copy.jpg &
    examples/gnuradio/channel.py 2000 2001 &
    sparc modulate photo.jpg --to 2000 --udp-header sequence

It runs until it is interrupted. GNU Radio's UDP Source listens on every interface, and has no setting for that.
"""

import argparse
import signal

from gnuradio import channels, gr, network

HEADERS = {"none": 0, "sequence": 1}
PAYLOAD_BYTES = 1472
SAMPLES_PER_SYMBOL = 4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("listen", type=int, help="the port that sparc modulate sends to")
    parser.add_argument("to", type=int, help="the port on loopback at which sparc demodulate listens")
    parser.add_argument("--udp-header", choices=HEADERS, default="sequence")
    parser.add_argument("--snr-db", type=float, default=14, help="of a symbol")
    options = parser.parse_args()

    header = HEADERS[options.udp_header]
    source = network.udp_source(gr.sizeof_gr_complex, 1, options.listen, header, PAYLOAD_BYTES, True, False, False)
    channel = channels.channel_model(
        noise_voltage=(SAMPLES_PER_SYMBOL * 10 ** (-options.snr_db / 10)) ** 0.5,
        frequency_offset=0.008 / SAMPLES_PER_SYMBOL,
        epsilon=1 + 40e-6,
        taps=[0.9 + 0.3j, 0, 0, 0.1, 0, 0.15j],
        noise_seed=1,
    )
    sink = network.udp_sink(gr.sizeof_gr_complex, 1, "127.0.0.1", options.to, header, PAYLOAD_BYTES, True)

    flowgraph = gr.top_block()
    flowgraph.connect(source, channel, sink)
    endings = {signal.SIGINT, signal.SIGTERM}
    signal.pthread_sigmask(signal.SIG_BLOCK, endings)
    flowgraph.start()
    print("running", flush=True)
    signal.sigwait(endings)
    flowgraph.stop()
    flowgraph.wait()


if __name__ == "__main__":
    main()
