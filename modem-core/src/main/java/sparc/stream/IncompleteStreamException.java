package sparc.stream;

/** A stream did not arrive whole, or did not arrive at all. The message says what is missing. */
public final class IncompleteStreamException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public IncompleteStreamException(String message) {
        super(message);
    }
}
