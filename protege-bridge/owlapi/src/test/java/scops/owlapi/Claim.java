package scops.owlapi;

import static scops.owlapi.Fixtures.*;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * An axiom that may follow from a random ontology: how to ask for it, and the axioms that are
 * inconsistent with the ontology exactly if it follows. Those may use the names X, w and z.
 */
final class Claim {
  /** Pairs of an axiom and its denial, with the holes that they share. */
  private static final String[][] FORMS = {
    {"$C $C", "SubClassOf(%s %s)", some("%s ObjectComplementOf(%s)")},
    {"$C $I", "ClassAssertion(%s %s)", "ClassAssertion(ObjectComplementOf(%s) %s)"},
    {"$Named $C", "SubClassOf(%s %s)", some("%s ObjectComplementOf(%s)")},
    {
      "$Any $I $I", "NegativeObjectPropertyAssertion(%s %s %s)", "ObjectPropertyAssertion(%s %s %s)"
    },
    {"$Data $I $L", "NegativeDataPropertyAssertion(%s %s %s)", "DataPropertyAssertion(%s %s %s)"},
    {
      "$Data $R",
      "DataPropertyRange(%s %s)",
      some("owl:Thing DataSomeValuesFrom(%s DataComplementOf(%s))")
    },
    {"$Simple", "FunctionalObjectProperty(%s)", some("owl:Thing ObjectMinCardinality(2 %s)")},
    {"$Simple", "IrreflexiveObjectProperty(%s)", some("owl:Thing ObjectHasSelf(%s)")},
    {
      "$Simple",
      "AsymmetricObjectProperty(%s)",
      "SubObjectPropertyOf(:z %1$s) SubObjectPropertyOf(ObjectInverseOf(:z) %1$s) "
          + some(":X ObjectSomeValuesFrom(:z owl:Thing)")
    },
    {"$Any", "ReflexiveObjectProperty(%s)", some(":X " + none("%s"))},
    {
      "$Any",
      "SymmetricObjectProperty(%s)",
      some(":X ObjectSomeValuesFrom(%1$s " + none("%1$s") + ")")
    },
    {
      "$Any",
      "TransitiveObjectProperty(%s)",
      some("ObjectSomeValuesFrom(%1$s ObjectSomeValuesFrom(%1$s :X)) " + none("%1$s"))
    },
    {
      "$Any $Any $Any",
      "SubObjectPropertyOf(ObjectPropertyChain(%s %s) %s)",
      some("ObjectSomeValuesFrom(%s ObjectSomeValuesFrom(%s :X)) " + none("%s"))
    },
  };

  final String axiom;
  final String denial;
  final Predicate<OWLReasoner> follows;

  private Claim(String axiom, String denial, Predicate<OWLReasoner> follows, Object... parts) {
    this.axiom = String.format(axiom, parts);
    this.denial = String.format(denial, parts);
    this.follows = follows != null ? follows : r -> r.isEntailed(Fixtures.axiom(this.axiom));
  }

  /** That the ontology is inconsistent. */
  static final Claim ABSURD =
      new Claim("SubClassOf(owl:Thing owl:Nothing)", "", r -> !r.isConsistent());

  /** Some element, named or not, is in all of these classes. */
  private static String some(String classes) {
    return "ClassAssertion(ObjectSomeValuesFrom(:w ObjectIntersectionOf(" + classes + ")) :a)";
  }

  private static String none(String property) {
    return "ObjectAllValuesFrom(" + property + " ObjectComplementOf(:X))";
  }

  static List<Claim> random(Generator generator) {
    var claims = new ArrayList<Claim>();
    for (String[] form : FORMS) {
      Object[] parts = List.of(form[0].split(" ")).stream().map(generator::fill).toArray();
      claims.add(new Claim(form[1], form[2], null, parts));
    }
    return claims;
  }

  /** All that the hierarchies, types, property values and equalities can say of the names. */
  static List<Claim> atomic() {
    var claims = new ArrayList<Claim>();
    var classes = new ArrayList<>(Generator.CLASSES);
    classes.addAll(List.of("owl:Thing", "owl:Nothing"));
    for (String sub : classes) {
      for (String sup : classes) {
        var it = (OWLSubClassOfAxiom) axiom("SubClassOf(" + sub + " " + sup + ")");
        var above = it.getSuperClass().asOWLClass();
        claims.add(
            new Claim(
                FORMS[0][1],
                FORMS[0][2],
                r ->
                    r.getEquivalentClasses(it.getSubClass()).contains(above)
                        || r.getSuperClasses(it.getSubClass(), false).containsEntity(above),
                sub,
                sup));
      }
    }
    for (String sub : Generator.PROPERTIES) {
      for (String sup : Generator.PROPERTIES) {
        claims.add(subProperty(sub, sup, objectProperty(sup)));
        claims.add(
            subProperty(
                sub, "ObjectInverseOf(" + sup + ")", objectProperty(sup).getInverseProperty()));
      }
    }
    for (String sub : Generator.DATA_PROPERTIES) {
      claims.add(
          new Claim(
              "SubDataPropertyOf(%s owl:bottomDataProperty)",
              some(":X DataSomeValuesFrom(%s rdfs:Literal)"),
              r -> r.getBottomDataPropertyNode().contains(dataProperty(sub)),
              sub));
    }
    Generator.INDIVIDUALS.forEach(name -> about(name, claims));
    return claims;
  }

  private static Claim subProperty(String sub, String sup, OWLObjectPropertyExpression above) {
    return new Claim(
        "SubObjectPropertyOf(%s %s)",
        some("ObjectSomeValuesFrom(%s :X) " + none("%s")),
        r ->
            r.getEquivalentObjectProperties(objectProperty(sub)).contains(above)
                || r.getSuperObjectProperties(objectProperty(sub), false).containsEntity(above),
        sub,
        sup);
  }

  private static void about(String name, List<Claim> claims) {
    var x = individual(name.substring(1));
    for (String type : Generator.CLASSES) {
      claims.add(
          new Claim(
              FORMS[1][1],
              FORMS[1][2],
              r -> r.getTypes(x, false).containsEntity(named(type.substring(1))),
              type,
              name));
    }
    for (String other : Generator.INDIVIDUALS) {
      var y = individual(other.substring(1));
      for (String p : Generator.PROPERTIES) {
        claims.add(
            new Claim(
                FORMS[3][2],
                "ClassAssertion(ObjectAllValuesFrom(%s ObjectComplementOf(:X)) %s) ClassAssertion(:X %s)",
                r -> r.getObjectPropertyValues(x, objectProperty(p)).containsEntity(y),
                p,
                name,
                other));
      }
      if (!other.equals(name)) {
        String same = "SameIndividual(%s %s)";
        String different = "DifferentIndividuals(%s %s)";
        claims.add(
            new Claim(same, different, r -> r.getSameIndividuals(x).contains(y), name, other));
        claims.add(
            new Claim(
                different, same, r -> r.getDifferentIndividuals(x).containsEntity(y), name, other));
      }
    }
    for (String d : Generator.DATA_PROPERTIES) {
      for (String literal : Generator.LITERALS) {
        var told =
            (OWLDataPropertyAssertionAxiom) axiom(String.format(FORMS[4][2], d, name, literal));
        claims.add(new Claim(FORMS[4][2], FORMS[4][1], r -> hasValue(r, told), d, name, literal));
      }
    }
  }

  /** HermiT lists only told values, so it is asked about each. */
  private static boolean hasValue(OWLReasoner reasoner, OWLDataPropertyAssertionAxiom axiom) {
    if (!(reasoner instanceof ScopsReasoner)) {
      return reasoner.isEntailed(axiom);
    }
    var property = (OWLDataProperty) axiom.getProperty();
    return reasoner
        .getDataPropertyValues(axiom.getSubject().asOWLNamedIndividual(), property)
        .stream()
        .anyMatch(literal -> value(literal).equals(value(axiom.getObject())));
  }

  private static String value(OWLLiteral literal) {
    return literal.getLiteral().replace(".0", "");
  }

  private static OWLObjectProperty objectProperty(String name) {
    return FACTORY.getOWLObjectProperty(iri(name.substring(1)));
  }

  private static OWLDataProperty dataProperty(String name) {
    return FACTORY.getOWLDataProperty(iri(name.substring(1)));
  }
}
