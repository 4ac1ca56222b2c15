package scops.owlapi;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.semanticweb.owlapi.model.*;

/**
 * The reasoner's axioms, with their annotations, and the changes that they have yet to take in.
 *
 * <p>It holds no lock while it reads an ontology, because listeners run under the ontology's lock.
 */
final class Buffer implements OWLOntologyChangeListener {
  private static final String VOCABULARY = "urn:scops:vocab#";

  private final OWLOntology root;
  private final OWLOntologyManager manager;
  private final String weightProperty;
  private final Set<OWLAxiom> axioms = ConcurrentHashMap.newKeySet();
  private final List<OWLOntologyChange> pending = Collections.synchronizedList(new ArrayList<>());

  /** The ontologies that the axioms came from. */
  private volatile Set<OWLOntology> sources = Set.of();

  Buffer(OWLOntology root, String weightProperty) {
    this.root = root;
    this.weightProperty = weightProperty;
    manager = root.getOWLOntologyManager();
    manager.addOntologyChangeListener(this);
    commit(change());
  }

  /** A view. */
  Set<OWLAxiom> axioms() {
    return Collections.unmodifiableSet(axioms);
  }

  List<OWLOntologyChange> pending() {
    return new ArrayList<>(pending);
  }

  @Override
  public void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
    Set<OWLOntology> closure = closure();
    for (OWLOntologyChange change : changes) {
      if (closure.contains(change.getOntology()) || sources.contains(change.getOntology())) {
        pending.add(change);
      }
    }
  }

  /** What sets the axioms apart from those of the imports closure. */
  Change change() {
    List<OWLOntologyChange> changes = pending();
    var change = new Change(closure(), changes.size());
    if (change.closure.equals(sources)) {
      changes.stream().filter(it -> it.isAxiomChange()).forEach(it -> change.weigh(it.getAxiom()));
    } else {
      axioms.forEach(change::weigh);
      change.closure.forEach(ontology -> ontology.getAxioms().forEach(change::weigh));
    }
    return change;
  }

  void commit(Change change) {
    change.removed.forEach(axioms::remove);
    axioms.addAll(change.added);
    sources = change.closure;
    synchronized (pending) {
      pending.subList(0, change.covers).clear();
    }
  }

  void close() {
    manager.removeOntologyChangeListener(this);
    pending.clear();
    axioms.clear();
  }

  /** By identity, since the hash code of an ontology changes with its IRI. */
  private Set<OWLOntology> closure() {
    Set<OWLOntology> closure = Collections.newSetFromMap(new IdentityHashMap<>());
    closure.add(root);
    closure.addAll(manager.getImportsClosure(root));
    return closure;
  }

  /** Of the annotation axioms, the daemon reads only those in its vocabulary. */
  private boolean matters(OWLAxiom axiom) {
    if (axiom instanceof OWLAnnotationAssertionAxiom) {
      var entity = (OWLEntity) ((HasProperty<?>) axiom).getProperty();
      String property = entity.getIRI().toString();
      return property.startsWith(VOCABULARY) || property.equals(weightProperty);
    }
    return !(axiom instanceof OWLAnnotationAxiom) && !Construct.isEmpty(axiom);
  }

  /** Axioms to add and to remove, none of them both. */
  final class Change {
    final Set<OWLAxiom> added = new HashSet<>();
    final Set<OWLAxiom> removed = new HashSet<>();
    private final Set<OWLOntology> closure;

    /** The number of pending changes that this accounts for. */
    private final int covers;

    private Change(Set<OWLOntology> closure, int covers) {
      this.closure = closure;
      this.covers = covers;
    }

    private void weigh(OWLAxiom axiom) {
      boolean wanted = matters(axiom) && closure.stream().anyMatch(it -> it.containsAxiom(axiom));
      if (wanted != axioms.contains(axiom)) {
        (wanted ? added : removed).add(axiom);
      }
    }

    boolean isEmpty() {
      return added.isEmpty() && removed.isEmpty();
    }

    Collection<OWLAxiom> applyTo(Collection<OWLAxiom> before) {
      var after = new ArrayList<>(before);
      after.removeIf(removed::contains);
      after.addAll(added);
      return after;
    }

    /**
     * What to tell after the retraction. Two axioms can be one to the daemon, such as with "a" and
     * "a"^^xsd:string, so those that stay and might have gone with a removed one are told again.
     */
    Collection<OWLAxiom> toTell() {
      var tell = new HashSet<>(added);
      Set<AxiomType<?>> types = removed.stream().map(Buffer::type).collect(toSet());
      Set<Object> gone = removed.stream().map(Buffer::likeness).collect(toSet());
      for (OWLAxiom axiom : removed.isEmpty() ? Set.<OWLAxiom>of() : axioms) {
        if (types.contains(type(axiom))
            && !removed.contains(axiom)
            && gone.contains(likeness(axiom))) {
          tell.add(axiom);
        }
      }
      return tell;
    }
  }

  /** Equal for any two axioms that the daemon takes for one. */
  private static Object likeness(OWLAxiom axiom) {
    var entities = new HashSet<>(axiom.getSignature());
    entities.removeIf(OWLEntity::isBuiltIn);
    return List.of(type(axiom), entities);
  }

  private static AxiomType<?> type(OWLAxiom axiom) {
    AxiomType<?> type = axiom.getAxiomType();
    return type == AxiomType.INVERSE_OBJECT_PROPERTIES
        ? AxiomType.EQUIVALENT_OBJECT_PROPERTIES
        : type;
  }
}
