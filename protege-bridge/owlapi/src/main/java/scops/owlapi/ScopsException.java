package scops.owlapi;

import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;

/** Scops could not be reached, or refused a request. The message is meant for the user. */
public final class ScopsException extends OWLReasonerRuntimeException {
  private static final long serialVersionUID = 1;

  ScopsException(String message) {
    super(message);
  }

  ScopsException(String message, Throwable cause) {
    super(message, cause);
  }
}
