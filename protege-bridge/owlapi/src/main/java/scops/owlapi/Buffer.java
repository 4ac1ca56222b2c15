package scops.owlapi;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.*;

/**
 * The reasoner's axioms, with their annotations, and the changes that they have yet to take in.
 *
 * <p>Listening is not enough: an ontology's own {@code applyChanges} and {@code applyDirectChange}
 * tell no listener, and leave no mark but the axioms themselves.
 *
 * <p>It holds no lock while it reads an ontology, because listeners run under the ontology's lock.
 */
final class Buffer implements OWLOntologyChangeListener {
  private static final String VOCABULARY = "urn:scops:vocab#";

  /** So many axioms are read in about the time of a round trip. */
  static final int SMALL = 2_000;

  private final OWLOntology root;
  private final OWLOntologyManager manager;
  private final String weightProperty;
  private final Set<Stamped> axioms = ConcurrentHashMap.newKeySet();
  private final List<OWLOntologyChange> heard = Collections.synchronizedList(new ArrayList<>());

  /** The ontologies that the axioms came from. */
  private volatile Set<Source> sources = Set.of();

  /** The number of axioms that those had, of every type. */
  private volatile int sourcesSize;

  private volatile boolean doubted;
  private volatile boolean closed;

  Buffer(OWLOntology root, String weightProperty) {
    this.root = root;
    this.weightProperty = weightProperty;
    manager = root.getOWLOntologyManager();
    manager.addOntologyChangeListener(this);
    commit(exactChange());
  }

  /** A view. */
  Set<Stamped> axioms() {
    return Collections.unmodifiableSet(axioms);
  }

  /** The changes that were heard, and then one for each other axiom that has come or gone. */
  List<OWLOntologyChange> pending() {
    var pending = new ArrayList<>(heard);
    // What an import or a header does to the axioms is no change of its own.
    if (pending.stream().anyMatch(it -> it.isImportChange() || Source.reweighs(it))) {
      return pending;
    }
    Change change = change();
    Set<OWLAxiom> known = axiomsOf(change.covered);
    without(change.removed, known).forEach(it -> pending.add(new RemoveAxiom(root, it)));
    without(change.added, known).forEach(it -> pending.add(new AddAxiom(change.holder(it), it)));
    return pending;
  }

  /**
   * Goes by the ontology's ID. The ontology in hand is a wrapper, and the changes that its own
   * methods make name the object inside it.
   */
  @Override
  public void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
    Set<OWLOntologyID> watched =
        Stream.concat(closure().stream(), sources.stream())
            .map(it -> it.ontology.getOntologyID())
            .collect(toSet());
    for (OWLOntologyChange change : changes) {
      if (watched.contains(change.getOntology().getOntologyID())) {
        heard.add(change);
      }
    }
  }

  /**
   * What sets the axioms apart from those of the imports closure, at a price that each question can
   * pay. A large closure is not read if the changes that were heard account for its size.
   */
  Change change() {
    var change = new Change();
    if (change.size > SMALL && !doubted && change.isAccountedFor()) {
      axiomsOf(change.covered).forEach(change::weigh);
    } else {
      change.weighAll();
    }
    return change;
  }

  /** The same, from reading the whole closure. */
  Change exactChange() {
    var change = new Change();
    change.weighAll();
    return change;
  }

  /** Makes {@link #change} exact until the next commit. */
  void doubt() {
    doubted = true;
  }

  void commit(Change change) {
    change.removed.forEach(axioms::remove);
    axioms.addAll(change.added);
    sources = change.closure;
    sourcesSize = change.size;
    doubted = false;
    synchronized (heard) {
      heard.subList(0, change.covered.size()).clear();
    }
  }

  void close() {
    closed = true;
    manager.removeOntologyChangeListener(this);
    heard.clear();
    axioms.clear();
  }

  /** The closure that the manager keeps lacks the imports that were added behind its back. */
  private Set<Source> closure() {
    var closure = new HashSet<Source>();
    if (!closed) {
      collect(root, closure);
    }
    return closure;
  }

  private void collect(OWLOntology ontology, Set<Source> closure) {
    if (ontology != null && closure.add(new Source(ontology, manager))) {
      for (OWLImportsDeclaration declaration : ontology.getImportsDeclarations()) {
        collect(manager.getImportedOntology(declaration), closure);
      }
    }
  }

  private static Set<OWLAxiom> axiomsOf(List<OWLOntologyChange> changes) {
    return changes.stream()
        .filter(OWLOntologyChange::isAxiomChange)
        .map(OWLOntologyChange::getAxiom)
        .collect(toSet());
  }

  private static Set<OWLAxiom> unstamped(Set<Stamped> axioms) {
    return without(axioms, Set.of());
  }

  private static Set<OWLAxiom> without(Set<Stamped> axioms, Set<OWLAxiom> others) {
    return axioms.stream().map(it -> it.axiom).filter(it -> !others.contains(it)).collect(toSet());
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
    private final Set<Stamped> added = new HashSet<>();
    final Set<Stamped> removed = new HashSet<>();

    /** The changes that had been heard when this was made. */
    private final List<OWLOntologyChange> covered = new ArrayList<>(heard);

    private final Set<Source> closure = closure();
    private final int size = closure.stream().mapToInt(it -> it.ontology.getAxiomCount()).sum();

    private boolean isAccountedFor() {
      long came = covered.stream().filter(OWLOntologyChange::isAddAxiom).count();
      long went = covered.stream().filter(OWLOntologyChange::isRemoveAxiom).count();
      return closure.equals(sources) && size == sourcesSize + came - went;
    }

    private Stream<Source> holders(OWLAxiom axiom) {
      return closure.stream().filter(it -> it.ontology.containsAxiom(axiom));
    }

    private OWLOntology holder(OWLAxiom axiom) {
      return holders(axiom).map(it -> it.ontology).findAny().orElse(root);
    }

    private void weigh(OWLAxiom axiom) {
      Set<Stamped> present = holders(axiom).map(it -> it.stamped(axiom)).collect(toSet());
      for (Source source : closure) {
        Stamped copy = source.stamped(axiom);
        boolean wanted = matters(axiom) && present.contains(copy);
        if (wanted != axioms.contains(copy)) {
          (wanted ? added : removed).add(copy);
        }
      }
    }

    private void weighAll() {
      var present = new HashSet<Stamped>(2 * size);
      for (Source source : closure) {
        source.ontology.getAxioms().forEach(it -> present.add(source.stamped(it)));
      }
      axioms.stream().filter(it -> !present.remove(it)).forEach(removed::add);
      present.stream().filter(it -> matters(it.axiom)).forEach(added::add);
    }

    /** The axioms that have come. One that was only stamped anew has not. */
    Set<OWLAxiom> additions() {
      return without(added, unstamped(removed));
    }

    Set<OWLAxiom> removals() {
      return without(removed, unstamped(added));
    }

    boolean isEmpty() {
      return added.isEmpty() && removed.isEmpty();
    }

    Collection<Stamped> applyTo(Collection<Stamped> before) {
      var after = new ArrayList<>(before);
      after.removeIf(removed::contains);
      after.addAll(added);
      return after;
    }

    /**
     * What to tell after the retraction. Two axioms can be one to the daemon, such as with "a" and
     * "a"^^xsd:string, so those that stay and might have gone with a removed one are told again.
     */
    Collection<Stamped> toTell() {
      var tell = new HashSet<>(added);
      Set<AxiomType<?>> types = removed.stream().map(it -> type(it.axiom)).collect(toSet());
      Set<Object> gone = removed.stream().map(it -> likeness(it.axiom)).collect(toSet());
      for (Stamped kept : removed.isEmpty() ? Set.<Stamped>of() : axioms) {
        if (types.contains(type(kept.axiom))
            && !removed.contains(kept)
            && gone.contains(likeness(kept.axiom))) {
          tell.add(kept);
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
