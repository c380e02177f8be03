package mnpsrf.npdb;

/** A map key or value that one thread reuses, so that a lookup boxes nothing. */
final class Cell {
    long value;
}
