package dev.sinew.jdbc.replica;

/** Says that the database's data does not fit the model, and where. */
@SuppressWarnings("serial") // It never leaves this module.
public final class MisfitException extends RuntimeException {
  MisfitException(String problem) {
    super(problem);
  }
}
