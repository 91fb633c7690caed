package sparc.internal.dsp;

/** Filters a stream with a pulse and changes its rate, by any ratio. Output n is read at input time start + n·step. */
public final class Resampler {
    public final Signal input;
    private final Pulse pulse;
    private final double start;
    private final double step;

    /** The start may lie a little before the input's. */
    public Resampler(Pulse pulse, double start, double step) {
        this.pulse = pulse;
        this.start = start;
        this.step = step;
        input = new Signal(pulse.reach() + (int) Math.ceil(Math.max(0, -start)));
    }

    /** Extends the output as far as the input allows. */
    public void drainTo(Signal output) {
        double last = (double) (input.end() - pulse.reach());
        while (start + output.end() * step < last) {
            pulse.read(input, start + output.end() * step, output);
        }
        input.forgetBefore((long) (start + output.end() * step) - pulse.reach());
    }

    /** Follows the input with this many zeros, and with enough more to bring them all out. */
    public void flush(int zeros, Signal output) {
        input.appendZeros(zeros + pulse.reach());
        drainTo(output);
    }
}
