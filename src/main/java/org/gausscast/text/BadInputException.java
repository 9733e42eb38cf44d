package org.gausscast.text;

/**
 * Input that the user can mend. The message is complete: a line for each problem, with its place.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
