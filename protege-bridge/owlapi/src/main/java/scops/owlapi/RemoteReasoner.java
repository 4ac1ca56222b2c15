package scops.owlapi;

import static scops.owlapi.Kind.CLASS;
import static scops.owlapi.Kind.DATA_PROPERTY;
import static scops.owlapi.Kind.INDIVIDUAL;
import static scops.owlapi.Kind.OBJECT_PROPERTY;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.util.Version;

/**
 * The contract of {@link OWLReasoner}: buffering, policies, and which answer each method gives.
 *
 * <p>Questions take turns. {@link #interrupt} and the pending changes never wait for one.
 */
final class RemoteReasoner implements ScopsReasoner {
  private static final Map<InferenceType, Consumer<Answers>> PRECOMPUTABLE =
      new EnumMap<>(
          Map.<InferenceType, Consumer<Answers>>of(
              InferenceType.CLASS_HIERARCHY, it -> it.hierarchy(CLASS),
              InferenceType.OBJECT_PROPERTY_HIERARCHY, it -> it.hierarchy(OBJECT_PROPERTY),
              InferenceType.DATA_PROPERTY_HIERARCHY, it -> it.hierarchy(DATA_PROPERTY),
              InferenceType.CLASS_ASSERTIONS, Answers::realization,
              InferenceType.SAME_INDIVIDUAL, Answers::sameIndividuals));

  private final OWLOntology root;
  private final OWLReasonerConfiguration configuration;
  private final BufferingMode mode;
  private final OWLDataFactory factory;
  private final Link link;
  private final Buffer buffer;
  private final KnowledgeBase base;
  private Answers answers;

  /** The entities of the reasoner's axioms, or null until the policy needs them. */
  private Set<OWLEntity> signature;

  RemoteReasoner(
      OWLOntology root,
      OWLReasonerConfiguration configuration,
      BufferingMode mode,
      Link link,
      Map<String, String> settings) {
    this.root = root;
    this.configuration = configuration;
    this.mode = mode;
    this.link = link;
    factory = root.getOWLOntologyManager().getOWLDataFactory();
    buffer = new Buffer(root, settings.get("weightProperty"));
    base = new KnowledgeBase(link, settings, buffer.axioms(), configuration);
    forget();
  }

  @Override
  public String getReasonerName() {
    return "Scops";
  }

  @Override
  public synchronized Version getReasonerVersion() {
    return link.version();
  }

  @Override
  public OWLOntology getRootOntology() {
    return root;
  }

  @Override
  public BufferingMode getBufferingMode() {
    return mode;
  }

  @Override
  public long getTimeOut() {
    return configuration.getTimeOut();
  }

  @Override
  public FreshEntityPolicy getFreshEntityPolicy() {
    return configuration.getFreshEntityPolicy();
  }

  @Override
  public IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
    return configuration.getIndividualNodeSetPolicy();
  }

  @Override
  public synchronized void flush() {
    buffer.doubt();
    if (isBuffering()) {
      base.begin();
      catchUp();
    }
  }

  @Override
  public List<OWLOntologyChange> getPendingChanges() {
    return isBuffering() ? buffer.pending() : new ArrayList<>();
  }

  @Override
  public Set<OWLAxiom> getPendingAxiomAdditions() {
    return isBuffering() ? buffer.exactChange().additions() : new HashSet<>();
  }

  @Override
  public Set<OWLAxiom> getPendingAxiomRemovals() {
    return isBuffering() ? buffer.exactChange().removals() : new HashSet<>();
  }

  @Override
  public void interrupt() {
    base.interrupt();
  }

  @Override
  public void dispose() {
    base.close();
    synchronized (this) {
      base.release();
      buffer.close();
      forget();
    }
  }

  @Override
  public synchronized void precomputeInferences(InferenceType... types) {
    Answers known = about();
    for (InferenceType type : types.length == 0 ? PRECOMPUTABLE.keySet() : List.of(types)) {
      PRECOMPUTABLE.getOrDefault(type, ignored -> {}).accept(known);
    }
  }

  @Override
  public synchronized boolean isPrecomputed(InferenceType type) {
    return answers.has(type) && (isBuffering() || buffer.change().isEmpty());
  }

  @Override
  public Set<InferenceType> getPrecomputableInferenceTypes() {
    return EnumSet.copyOf(PRECOMPUTABLE.keySet());
  }

  @Override
  public synchronized boolean isConsistent() {
    return current().status().inconsistency.isEmpty();
  }

  @Override
  public synchronized Optional<String> getInconsistency() {
    return current().status().inconsistency;
  }

  @Override
  public synchronized SortedMap<Integer, BigDecimal> getCost() {
    return new TreeMap<>(about().status().cost);
  }

  @Override
  public synchronized List<Warning> getWarnings() {
    return List.copyOf(current().status().warnings);
  }

  @Override
  public synchronized Conflicts getConflicts(int limit) {
    return current().conflicts(positive(limit));
  }

  @Override
  public synchronized Explanation explain(OWLAxiom axiom, int supports) {
    return about(axiom).explanation(axiom, positive(supports));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return true;
  }

  @Override
  public boolean isEntailed(OWLAxiom axiom) {
    return isEntailed(Set.of(axiom));
  }

  @Override
  public synchronized boolean isEntailed(Set<? extends OWLAxiom> axioms) {
    return about(axioms.toArray(OWLObject[]::new)).entails(axioms);
  }

  @Override
  public synchronized boolean isPossible(Set<? extends OWLAxiom> axioms) {
    return about(axioms.toArray(OWLObject[]::new)).allows(axioms);
  }

  @Override
  public synchronized boolean isSatisfiable(OWLClassExpression ce) {
    return about(ce).isSatisfiable(ce);
  }

  @Override
  public Node<OWLClass> getUnsatisfiableClasses() {
    return getBottomClassNode();
  }

  @Override
  public synchronized Node<OWLClass> getTopClassNode() {
    return CLASS.node(about().hierarchy(CLASS).top.members);
  }

  @Override
  public synchronized Node<OWLClass> getBottomClassNode() {
    return CLASS.node(about().hierarchy(CLASS).bottom.members);
  }

  @Override
  public synchronized NodeSet<OWLClass> getSubClasses(OWLClassExpression ce, boolean direct) {
    return CLASS.nodeSet(about(ce).below(CLASS, ce, direct));
  }

  @Override
  public synchronized NodeSet<OWLClass> getSuperClasses(OWLClassExpression ce, boolean direct) {
    return CLASS.nodeSet(about(ce).above(CLASS, ce, direct));
  }

  @Override
  public synchronized Node<OWLClass> getEquivalentClasses(OWLClassExpression ce) {
    return CLASS.node(about(ce).equivalent(CLASS, ce));
  }

  @Override
  public synchronized NodeSet<OWLClass> getDisjointClasses(OWLClassExpression ce) {
    return CLASS.nodeSet(about(ce).disjoint(CLASS, ce));
  }

  @Override
  public synchronized Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return OBJECT_PROPERTY.node(about().hierarchy(OBJECT_PROPERTY).top.members);
  }

  @Override
  public synchronized Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return OBJECT_PROPERTY.node(about().hierarchy(OBJECT_PROPERTY).bottom.members);
  }

  @Override
  public synchronized NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression pe, boolean direct) {
    return OBJECT_PROPERTY.nodeSet(about(pe).below(OBJECT_PROPERTY, pe, direct));
  }

  @Override
  public synchronized NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression pe, boolean direct) {
    return OBJECT_PROPERTY.nodeSet(about(pe).above(OBJECT_PROPERTY, pe, direct));
  }

  @Override
  public synchronized Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression pe) {
    return OBJECT_PROPERTY.node(about(pe).equivalent(OBJECT_PROPERTY, pe));
  }

  @Override
  public synchronized NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression pe) {
    return OBJECT_PROPERTY.nodeSet(about(pe).disjoint(OBJECT_PROPERTY, pe));
  }

  @Override
  public Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression pe) {
    return getEquivalentObjectProperties(pe.getInverseProperty());
  }

  @Override
  public synchronized NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression pe, boolean direct) {
    var subjects = factory.getOWLObjectSomeValuesFrom(pe, factory.getOWLThing());
    return CLASS.nodeSet(about(pe).including(subjects, direct));
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyRanges(OWLObjectPropertyExpression pe, boolean direct) {
    return getObjectPropertyDomains(pe.getInverseProperty(), direct);
  }

  @Override
  public synchronized Node<OWLDataProperty> getTopDataPropertyNode() {
    return DATA_PROPERTY.node(about().hierarchy(DATA_PROPERTY).top.members);
  }

  @Override
  public synchronized Node<OWLDataProperty> getBottomDataPropertyNode() {
    return DATA_PROPERTY.node(about().hierarchy(DATA_PROPERTY).bottom.members);
  }

  @Override
  public synchronized NodeSet<OWLDataProperty> getSubDataProperties(
      OWLDataProperty pe, boolean direct) {
    return DATA_PROPERTY.nodeSet(about(pe).below(DATA_PROPERTY, pe, direct));
  }

  @Override
  public synchronized NodeSet<OWLDataProperty> getSuperDataProperties(
      OWLDataProperty pe, boolean direct) {
    return DATA_PROPERTY.nodeSet(about(pe).above(DATA_PROPERTY, pe, direct));
  }

  @Override
  public synchronized Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty pe) {
    return DATA_PROPERTY.node(about(pe).equivalent(DATA_PROPERTY, pe));
  }

  @Override
  public synchronized NodeSet<OWLDataProperty> getDisjointDataProperties(
      OWLDataPropertyExpression pe) {
    return DATA_PROPERTY.nodeSet(about(pe).disjoint(DATA_PROPERTY, pe));
  }

  @Override
  public synchronized NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty pe, boolean direct) {
    OWLClassExpression subjects =
        pe.isOWLTopDataProperty()
            ? factory.getOWLThing()
            : factory.getOWLDataSomeValuesFrom(pe, factory.getTopDatatype());
    return CLASS.nodeSet(about(pe).including(subjects, direct));
  }

  @Override
  public synchronized NodeSet<OWLClass> getTypes(OWLNamedIndividual ind, boolean direct) {
    return CLASS.nodeSet(about(ind).types(ind, direct));
  }

  @Override
  public synchronized NodeSet<OWLNamedIndividual> getInstances(
      OWLClassExpression ce, boolean direct) {
    return grouped(about(ce).instances(ce, direct));
  }

  @Override
  public synchronized NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual ind, OWLObjectPropertyExpression pe) {
    return grouped(about(ind, pe).values(ind, pe));
  }

  @Override
  public synchronized Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual ind, OWLDataProperty pe) {
    return about(ind, pe).values(ind, pe);
  }

  @Override
  public synchronized Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual ind) {
    return INDIVIDUAL.node(about(ind).same(ind));
  }

  @Override
  public synchronized NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual ind) {
    return grouped(about(ind).different(ind));
  }

  private static int positive(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("Ask for 1 or more, not " + count + ".");
    }
    return count;
  }

  private boolean isBuffering() {
    return mode == BufferingMode.BUFFERING;
  }

  /** Takes in the pending changes: all of them, or if this throws, none. */
  private void catchUp() {
    Buffer.Change change = buffer.change();
    if (!change.isEmpty()) {
      base.change(change);
      forget();
    }
    buffer.commit(change);
  }

  private void forget() {
    answers = new Answers(base, factory, buffer.axioms());
    signature = null;
  }

  /** Starts a call. Without buffering, changes are taken in here, and not one by one. */
  private Answers current() {
    base.begin();
    if (!isBuffering()) {
      catchUp();
    }
    return answers;
  }

  /** Starts a call that needs a consistent ontology, and subjects that the policy allows. */
  private Answers about(OWLObject... subjects) {
    current();
    if (getFreshEntityPolicy() == FreshEntityPolicy.DISALLOW) {
      refuseFresh(subjects);
    }
    answers.status().requireConsistent();
    return answers;
  }

  private void refuseFresh(OWLObject... subjects) {
    if (signature == null) {
      signature = new HashSet<>();
      buffer.axioms().forEach(it -> signature.addAll(it.axiom.getSignature()));
    }
    var fresh = new HashSet<OWLEntity>();
    List.of(subjects).forEach(subject -> fresh.addAll(subject.getSignature()));
    fresh.removeIf(it -> it.isBuiltIn() || it.isOWLAnnotationProperty() || signature.contains(it));
    if (!fresh.isEmpty()) {
      throw new FreshEntitiesException(fresh);
    }
  }

  private NodeSet<OWLNamedIndividual> grouped(Collection<OWLNamedIndividual> individuals) {
    boolean bySameAs = getIndividualNodeSetPolicy() == IndividualNodeSetPolicy.BY_SAME_AS;
    var groups = new HashSet<List<OWLNamedIndividual>>();
    for (OWLNamedIndividual individual : individuals) {
      var alone = List.of(individual);
      groups.add(bySameAs ? answers.sameIndividuals().getOrDefault(individual, alone) : alone);
    }
    return INDIVIDUAL.nodeSet(groups);
  }
}
