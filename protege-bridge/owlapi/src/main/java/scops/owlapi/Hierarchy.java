package scops.owlapi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLObject;

/** A whole hierarchy of classes or properties, as groups of equivalent ones. */
final class Hierarchy<E extends OWLObject> {
  /** Equivalent members, with the groups directly above and below. Compared by identity. */
  static final class Group<E> {
    final List<E> members;
    final List<Group<E>> parents = new ArrayList<>();
    final List<Group<E>> children = new ArrayList<>();

    private Group(List<E> members) {
      this.members = members;
    }
  }

  final Group<E> top;
  final Group<E> bottom;
  private final Map<OWLObject, Group<E>> groups = new HashMap<>();

  /** An outline leaves out the top if nothing is below it, and every edge to the bottom. */
  Hierarchy(Kind<E> kind, OWLDataFactory factory, Response outline, Response topMembers) {
    top = group(kind.members(factory, topMembers));
    bottom = group(kind.members(factory, outline.children.get(0)));
    for (Response pair : outline.children.subList(1, outline.children.size())) {
      Group<E> parent = group(kind.members(factory, pair.children.get(0)));
      kind.groups(factory, pair.children.get(1)).forEach(child -> link(parent, group(child)));
    }
    for (Group<E> group : groups.values()) {
      if (group != bottom && group.children.isEmpty()) {
        link(group, bottom);
      }
    }
  }

  /** Null for an expression, and for an entity that the axioms do not mention. */
  Group<E> find(OWLObject member) {
    return groups.get(member);
  }

  /** These groups, and all that some steps lead to from them. */
  static <E> Set<Group<E>> reach(
      Collection<Group<E>> starts, Function<Group<E>, List<Group<E>>> step) {
    var reached = new HashSet<>(starts);
    var waiting = new ArrayDeque<>(starts);
    while (!waiting.isEmpty()) {
      step.apply(waiting.pop()).stream().filter(reached::add).forEach(waiting::push);
    }
    return reached;
  }

  static <E> List<List<E>> members(Collection<Group<E>> groups) {
    var members = new ArrayList<List<E>>();
    groups.forEach(group -> members.add(group.members));
    return members;
  }

  private Group<E> group(List<E> members) {
    Group<E> group = groups.get(members.get(0));
    if (group == null) {
      group = new Group<>(members);
      for (E member : members) {
        groups.put(member, group);
      }
    }
    return group;
  }

  private void link(Group<E> parent, Group<E> child) {
    parent.children.add(child);
    child.parents.add(parent);
  }
}
