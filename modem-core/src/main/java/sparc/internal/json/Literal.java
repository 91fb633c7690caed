package sparc.internal.json;

/** A number, true, false or null, as it was written. */
record Literal(String text) {
    @Override
    public String toString() {
        return text;
    }
}
