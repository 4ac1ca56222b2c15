package scops.owlapi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import scops.owlapi.Hierarchy.Group;

/** The direct types of every individual, and the direct instances of every class. */
final class Realization {
  private final Map<OWLNamedIndividual, List<Group<OWLClass>>> types = new HashMap<>();
  private final Map<Group<OWLClass>, List<OWLNamedIndividual>> instances = new HashMap<>();

  Realization(OWLDataFactory factory, Hierarchy<OWLClass> classes, Response allTypes) {
    for (Response row : allTypes.children) {
      OWLNamedIndividual individual = Kind.INDIVIDUAL.member(factory, row.children.get(0));
      var direct = new ArrayList<Group<OWLClass>>();
      for (Response synset : row.children.subList(1, row.children.size())) {
        Group<OWLClass> type = classes.find(Kind.CLASS.member(factory, synset.children.get(0)));
        direct.add(type);
        instances.computeIfAbsent(type, key -> new ArrayList<>()).add(individual);
      }
      types.put(individual, direct);
    }
  }

  /** Empty for an individual that the axioms do not mention. */
  Optional<List<List<OWLClass>>> types(OWLNamedIndividual individual, boolean direct) {
    return Optional.ofNullable(types.get(individual))
        .map(lowest -> direct ? lowest : Hierarchy.reach(lowest, group -> group.parents))
        .map(Hierarchy::members);
  }

  Set<OWLNamedIndividual> instances(Group<OWLClass> type, boolean direct) {
    var found = new HashSet<OWLNamedIndividual>();
    for (var group : direct ? Set.of(type) : Hierarchy.reach(Set.of(type), it -> it.children)) {
      found.addAll(instances.getOrDefault(group, List.of()));
    }
    return found;
  }
}
