package mnpsrf.npdb;

/** A map key or value that is reused, so that filling a map boxes nothing. */
final class Cell {
    long value;
}
